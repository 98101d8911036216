/* Memory, failure, and the checks on what Python hands in. Nothing is trusted. */
#include "kernel.h"

static PyObject *attempt(Job *job, PyObject *(*work)(Job *, PyObject *), PyObject *arguments)
{
    if (setjmp(job->escape))
        return NULL;
    return work(job, arguments);
}

PyObject *run_job(PyObject *(*work)(Job *, PyObject *), PyObject *arguments)
{
    Job *job = calloc(1, sizeof *job);
    if (!job)
        return PyErr_NoMemory();
    PyObject *result = attempt(job, work, arguments);
    for (int i = 0; i < job->block_count; i++)
        free(job->blocks[i]);
    free(job);
    return result;
}

/* With no kind, an exception is set already. */
_Noreturn void fail(Job *job, PyObject *kind, const char *message)
{
    if (kind)
        PyErr_SetString(kind, message);
    longjmp(job->escape, 1);
}

static void **slot_of(Job *job, void *block)
{
    for (int i = 0; i < job->block_count; i++) {
        if (job->blocks[i] == block)
            return &job->blocks[i];
    }
    if (job->block_count == MAX_BLOCKS)
        fail(job, PyExc_SystemError, "too many blocks");
    return &job->blocks[job->block_count++];
}

void *allocate(Job *job, size_t count, size_t size)
{
    void **slot = slot_of(job, NULL);
    if (!(*slot = calloc(count ? count : 1, size)))
        fail(job, PyExc_MemoryError, "");
    return *slot;
}

void *resize(Job *job, void *block, size_t count, size_t size)
{
    void **slot = slot_of(job, block);
    void *moved = count <= PY_SSIZE_T_MAX / size ? realloc(block, count ? count * size : 1) : NULL;
    if (!moved)
        fail(job, PyExc_MemoryError, "");
    return *slot = moved;
}

void release(Job *job, void *block)
{
    *slot_of(job, block) = NULL;
    free(block);
}

void reserve(Job *job, List *list, size_t more)
{
    if (more > MAX_COUNT - list->count)
        fail(job, PyExc_MemoryError, "");
    if (list->count + more > list->capacity || !list->at) {
        size_t wanted = list->count + more + list->capacity + 64;
        list->capacity = wanted < MAX_COUNT ? wanted : MAX_COUNT;
        list->at = resize(job, list->at, list->capacity, sizeof(int32_t));
    }
}

void tick(Job *job, int64_t states)
{
    job->work = 0;
    PyObject *result = PyObject_CallFunction(job->tick, "L", (long long)states);
    Py_XDECREF(result);
    if (!result || PyErr_CheckSignals())
        fail(job, NULL, NULL);
}

int32_t *numbers(Job *job, size_t count, int32_t value)
{
    int32_t *column = allocate(job, count, sizeof *column);
    for (size_t i = 0; value && i < count; i++)
        column[i] = value;
    return column;
}

/* The numbers in a bytes object, all from `low` up to `end`. A count of NONE is set; others
 * checked. */
const int32_t *column_of(Job *job, PyObject *bytes, int32_t *count, int32_t low, int32_t end)
{
    char *data;
    Py_ssize_t length;
    if (PyBytes_AsStringAndSize(bytes, &data, &length))
        fail(job, NULL, NULL);
    if (length % 4 || length / 4 > MAX_COUNT || (*count != NONE && length / 4 != *count))
        fail(job, PyExc_ValueError, "a column has the wrong length");
    const int32_t *column = (const int32_t *)(void *)data;
    int32_t total = *count = (int32_t)(length / 4);
    int is_bad = 0;
    for (int32_t i = 0; i < total; i++)
        is_bad |= (column[i] < low) | (column[i] >= end);
    if (is_bad)
        fail(job, PyExc_ValueError, "a number is out of range");
    return column;
}

PyObject *bytes_of(const int32_t *column, size_t count)
{
    return PyBytes_FromStringAndSize((const char *)column, (Py_ssize_t)(count * sizeof *column));
}

Flat flat_of(Job *job, PyObject *tuple)
{
    Flat flat = {.initial_count = NONE};
    PyObject *offsets, *symbols, *targets, *initials, *marks;
    if (!PyArg_ParseTuple(tuple, "iiSSSSS", &flat.size, &flat.width, &offsets, &symbols, &targets,
                          &initials, &marks))
        fail(job, NULL, NULL);
    if (flat.size < 1 || flat.size >= MAX_COUNT || flat.width < 0 || flat.width >= MAX_COUNT)
        fail(job, PyExc_ValueError, "a size is out of range");
    int32_t transitions = NONE, rows = flat.size + 1;
    flat.symbols = column_of(job, symbols, &transitions, EPSILON, flat.width);
    flat.targets = column_of(job, targets, &transitions, 0, flat.size);
    flat.offsets = column_of(job, offsets, &rows, 0, transitions + 1);
    flat.initials = column_of(job, initials, &flat.initial_count, 0, flat.size);
    flat.marks = column_of(job, marks, &flat.size, 0, flat.size + 2);
    int is_bad = flat.offsets[0] || flat.offsets[flat.size] != transitions || !flat.initial_count;
    for (int32_t state = 0; state < flat.size; state++)
        is_bad |= flat.offsets[state] > flat.offsets[state + 1];
    if (is_bad)
        fail(job, PyExc_ValueError, "the columns do not fit");
    return flat;
}

static int compare_numbers(const void *first, const void *second)
{
    int32_t a = *(const int32_t *)first, b = *(const int32_t *)second;
    return (a > b) - (a < b);
}

void sort_numbers(int32_t *values, size_t count)
{
    if (count > 32) {
        qsort(values, count, sizeof *values, compare_numbers);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        int32_t value = values[i];
        size_t place = i;
        for (; place && values[place - 1] > value; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
}
