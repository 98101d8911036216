/* Writes the parts of an @DFA/@NFA file that grow with the automaton. Python has done the quoting.
 */
#include "kernel.h"

/* Field i, with the space after it, is text[starts[i]] up to text[starts[i + 1]]. */
typedef struct {
    const char *text;
    size_t *starts;
} Fields;

#define SLACK 16 /* bytes that a copy may run over, so that short fields transition in one piece */

static Fields split(Job *job, PyObject *bytes, int32_t count)
{
    const char *text = PyBytes_AsString(bytes);
    Py_ssize_t length = PyBytes_Size(bytes);
    char *copy = allocate(job, (size_t)length + SLACK, 1);
    Fields fields = {memcpy(copy, text, (size_t)length),
                     allocate(job, (size_t)count + 1, sizeof(size_t))};
    int32_t found = 0;
    for (Py_ssize_t i = 0; i < length && found < count; i++) {
        if (text[i] == ' ')
            fields.starts[++found] = (size_t)i + 1;
    }
    if (found < count)
        fail(job, PyExc_ValueError, "a name is missing");
    return fields;
}

static Fields numerals(Job *job, int32_t count)
{
    char *text = allocate(job, (size_t)count + SLACK, 11), digits[2 * SLACK] = "0000000000 ";
    Fields fields = {text, allocate(job, (size_t)count + 1, sizeof(size_t))};
    size_t first = 9;
    for (int32_t number = 0; number < count; number++) {
        memcpy(text + fields.starts[number], digits + first, SLACK);
        fields.starts[number + 1] = fields.starts[number] + 11 - first;
        size_t place = 9;
        for (; digits[place] == '9'; place--)
            digits[place] = '0';
        digits[place]++;
        first = place < first ? place : first;
    }
    return fields;
}

static inline size_t length_of(const Fields *fields, int32_t number)
{
    return fields->starts[number + 1] - fields->starts[number];
}

static inline char *put(char *out, const char *end, const Fields *fields, int32_t number)
{
    size_t length = length_of(fields, number);
    if (length <= SLACK && end - out >= SLACK)
        memcpy(out, fields->text + fields->starts[number], SLACK);
    else
        memcpy(out, fields->text + fields->starts[number], length);
    return out + length;
}

static char *put_row(char *out, const char *end, const Flat *flat, const Fields *names,
                     const Fields *symbols, int32_t state)
{
    for (int32_t t = flat->offsets[state]; t < flat->offsets[state + 1]; t++) {
        out = put(out, end, names, state);
        out = put(out, end, symbols, flat->symbols[t] + 1);
        out = put(out, end, names, flat->targets[t]);
        out[-1] = '\n';
    }
    return out;
}

PyObject *write_lines(Job *job, PyObject *arguments)
{
    PyObject *given, *texts[4];
    int32_t first;
    if (!PyArg_ParseTuple(arguments, "O!SSSSi", &PyTuple_Type, &given, &texts[0], &texts[1],
                          &texts[2], &texts[3], &first))
        return NULL;
    const char *kind = PyBytes_AsString(texts[2]), *rest = PyBytes_AsString(texts[3]);
    Py_ssize_t kind_length = PyBytes_Size(texts[2]), rest_length = PyBytes_Size(texts[3]);
    Flat flat = flat_of(job, given);
    if (first < 0 || first >= flat.size || !kind_length)
        fail(job, PyExc_ValueError, "the header does not fit");
    Fields names =
        PyBytes_Size(texts[0]) ? split(job, texts[0], flat.size) : numerals(job, flat.size);
    Fields symbols = split(job, texts[1], flat.width + 1);

    enum { ISOLATED, MENTIONED, ISOLATED_INITIAL };
    char *role = allocate(job, (size_t)flat.size, 1);
    uint64_t total = (uint64_t)kind_length + (uint64_t)rest_length;
    for (int32_t i = 0; i < flat.initial_count; i++)
        role[flat.initials[i]] = ISOLATED_INITIAL;
    for (int32_t state = 0; state < flat.size; state++) {
        for (int32_t t = flat.offsets[state]; t < flat.offsets[state + 1]; t++) {
            role[state] = role[flat.targets[t]] = MENTIONED;
            total += length_of(&names, state) + length_of(&symbols, flat.symbols[t] + 1)
                     + length_of(&names, flat.targets[t]);
            if (total > PY_SSIZE_T_MAX / 4)
                fail(job, PyExc_MemoryError, "");
        }
    }
    for (int32_t state = 0; state < flat.size; state++)
        total += length_of(&names, state)
                 * (size_t)((flat.marks[state] != 0) + (role[state] != MENTIONED));

    PyObject *result = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)total);
    if (!result)
        return NULL;
    char *out = PyBytes_AsString(result), *end = out + total;
    out = (char *)memcpy(out, kind, (size_t)kind_length) + kind_length;
    for (int32_t state = 0; state < flat.size; state++)
        out = flat.marks[state] ? put(out, end, &names, state) : out;
    out = (char *)memcpy(out, rest, (size_t)rest_length) + rest_length;
    out[-1] = '\n';
    out = put_row(out, end, &flat, &names, &symbols, first);
    for (int32_t state = 0; state < flat.size; state++)
        out = state == first ? out : put_row(out, end, &flat, &names, &symbols, state);
    for (int wanted = ISOLATED_INITIAL; wanted >= ISOLATED; wanted -= ISOLATED_INITIAL) {
        for (int32_t state = 0; state < flat.size; state++) {
            if (role[state] == wanted)
                (out = put(out, end, &names, state))[-1] = '\n';
        }
    }
    return result;
}
