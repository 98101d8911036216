/* Makes the columns of an automaton: from Python's numbers, from triples, and from words. */
#include "kernel.h"

PyObject *pack(Job *job, PyObject *arguments)
{
    PyObject *tuple;
    if (!PyArg_ParseTuple(arguments, "O!", &PyTuple_Type, &tuple))
        return NULL;
    size_t count = (size_t)PyTuple_Size(tuple);
    int32_t *column = numbers(job, count, 0);
    for (size_t i = 0; i < count; i++) {
        long value = PyLong_AsLong(PyTuple_GetItem(tuple, (Py_ssize_t)i));
        if (value == -1 && PyErr_Occurred())
            return NULL;
        if (value < EPSILON || value > MAX_COUNT)
            fail(job, PyExc_ValueError, "a number is out of range");
        column[i] = (int32_t)value;
    }
    return bytes_of(column, count);
}

static int compare_keys(const void *first, const void *second)
{
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* Sorts the transitions by source, symbol and target, and drops repeats. */
PyObject *arrange(Job *job, PyObject *arguments)
{
    int32_t size, count = NONE, field_count = NONE;
    PyObject *given[4];
    if (!PyArg_ParseTuple(arguments, "iSSSSO", &size, &given[0], &given[1], &given[2], &given[3],
                          &job->tick))
        return NULL;
    if (size < 1 || size >= MAX_COUNT)
        fail(job, PyExc_ValueError, "a size is out of range");
    const int32_t *symbol_of = column_of(job, given[3], &field_count, EPSILON, MAX_COUNT);
    const int32_t *sources = column_of(job, given[0], &count, 0, size);
    const int32_t *fields = column_of(job, given[1], &count, 0, field_count);
    const int32_t *ends = column_of(job, given[2], &count, 0, size);

    /* A counting sort by source. Afterwards offsets[q + 1] is where the row of q ends. */
    int32_t *offsets = numbers(job, (size_t)size + 2, 0);
    uint64_t *keys = allocate(job, (size_t)count, sizeof *keys);
    for (int32_t i = 0; i < count; i++)
        offsets[sources[i] + 2]++;
    for (int32_t state = 0; state < size; state++)
        offsets[state + 2] += offsets[state + 1];
    for (int32_t i = 0; i < count; i++)
        keys[offsets[sources[i] + 1]++] =
            (uint64_t)(symbol_of[fields[i]] + 1) << 32 | (uint32_t)ends[i];

    int32_t *symbols = numbers(job, (size_t)count, 0), *targets = numbers(job, (size_t)count, 0);
    int32_t kept = 0, start = 0;
    bool has_choice = false, has_epsilon = false;
    for (int32_t state = 0; state < size; state++) {
        int32_t end = offsets[state + 1], in_order = start + 1;
        while (in_order < end && keys[in_order - 1] <= keys[in_order])
            in_order++;
        if (in_order < end)
            qsort(keys + start, (size_t)(end - start), sizeof *keys, compare_keys);
        for (int32_t i = start; i < end; i++) {
            if (i > start && keys[i] == keys[i - 1])
                continue;
            has_choice |= i > start && keys[i] >> 32 == keys[i - 1] >> 32;
            has_epsilon |= !(keys[i] >> 32);
            symbols[kept] = (int32_t)(keys[i] >> 32) - 1;
            targets[kept++] = (int32_t)(uint32_t)keys[i];
        }
        pace(job, 1 + end - start, 0);
        offsets[state + 1] = kept;
        start = end;
    }
    release(job, keys);
    return Py_BuildValue("NNNii", bytes_of(offsets, (size_t)size + 1),
                         bytes_of(symbols, (size_t)kept), bytes_of(targets, (size_t)kept),
                         has_choice, has_epsilon);
}

/* A chain of new states for each word, all from state 0. Transition i leads to state i + 1. */
PyObject *chains(Job *job, PyObject *arguments)
{
    PyObject *given;
    int32_t word_count = NONE;
    if (!PyArg_ParseTuple(arguments, "S", &given))
        return NULL;
    const int32_t *lengths = column_of(job, given, &word_count, 1, MAX_COUNT);
    int64_t total = 0;
    for (int32_t word = 0; word < word_count; word++)
        total += lengths[word];
    if (total >= MAX_COUNT)
        fail(job, PyExc_MemoryError, "");
    size_t count = (size_t)total;
    int32_t *sources = numbers(job, count, 0), *targets = numbers(job, count, 0);
    int32_t *marks = numbers(job, count + 1, 0), state = 0;
    for (int32_t word = 0; word < word_count; word++) {
        for (int32_t place = 0; place < lengths[word]; place++, state++) {
            sources[state] = place ? state : 0;
            targets[state] = state + 1;
        }
        marks[state] = 1;
    }
    return Py_BuildValue("NNN", bytes_of(sources, count), bytes_of(targets, count),
                         bytes_of(marks, count + 1));
}
