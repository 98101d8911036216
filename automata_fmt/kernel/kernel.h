/* What the files of the kernel share. Each job has a plain Python twin, which defines its result.
 */
#ifndef KERNEL_H
#define KERNEL_H

/* One build serves every Python from 3.10 on, whichever headers it was compiled with. So no format
 * has a #, which newer headers pass to 3.10 with the wrong size, and None is returned by none(),
 * since the newer Py_RETURN_NONE takes no reference. */
#define Py_LIMITED_API 0x030A0000
#include <Python.h>

#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define EPSILON (-1)
#define NONE (-1)
#define MAX_COUNT (INT32_MAX - 2) /* of states, and of transitions */
#define MAX_BLOCKS 48
#define WORK_PER_TICK (1 << 21)

/* One call from Python. It owns all memory, so a failure anywhere can jump straight out. */
typedef struct {
    jmp_buf escape;
    void *blocks[MAX_BLOCKS];
    int block_count;
    PyObject *tick; /* called now and then with the states so far; borrowed */
    int64_t work;
} Job;

/* A list of numbers that grows. */
typedef struct {
    int32_t *at;
    size_t count, capacity;
} List;

/* An automaton, as kernel/packed.py describes it. */
typedef struct {
    int32_t size, width, initial_count;
    const int32_t *offsets, *symbols, *targets, *initials, *marks;
} Flat;

/* Numbers the distinct pairs that it is given. Pair i is (pairs[2 * i], pairs[2 * i + 1]). */
typedef struct {
    List pairs;
    int32_t *slots; /* a number plus 1 */
    size_t slot_count;
} Pairs;

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility push(hidden) /* these short names stay inside the module */
#endif

/* job.c */
PyObject *run_job(PyObject *(*work)(Job *, PyObject *), PyObject *arguments);
_Noreturn void fail(Job *job, PyObject *kind, const char *message);
void *allocate(Job *job, size_t count, size_t size); /* zeroed */
void *resize(Job *job, void *block, size_t count, size_t size);
void release(Job *job, void *block);
void reserve(Job *job, List *list, size_t more);
void tick(Job *job, int64_t states);
int32_t *numbers(Job *job, size_t count, int32_t value);
const int32_t *column_of(Job *job, PyObject *bytes, int32_t *count, int32_t low, int32_t end);
PyObject *bytes_of(const int32_t *column, size_t count);
Flat flat_of(Job *job, PyObject *tuple);
void sort_numbers(int32_t *values, size_t count);

/* graph.c */
int32_t number_pair(Job *job, Pairs *pairs, int32_t first, int32_t second);
Flat reversed(Job *job, Flat flat);

static inline PyObject *none(void)
{
    return Py_BuildValue("");
}

static inline void push(Job *job, List *list, int32_t value)
{
    if (list->count == list->capacity)
        reserve(job, list, 1);
    list->at[list->count++] = value;
}

/* Lets Ctrl-C and the progress display in, once enough work has gone by. */
static inline void pace(Job *job, int64_t work, int64_t states)
{
    if ((job->work += work) > WORK_PER_TICK)
        tick(job, states);
}

static inline uint64_t mix(uint64_t value)
{
    value = (value + 1) * 0x9E3779B97F4A7C15u;
    value = (value ^ value >> 32) * 0xD6E8FEB86659FD93u;
    return value ^ value >> 32;
}

/* The jobs. _native.pyi gives their arguments and results. */
PyObject *scan(Job *job, PyObject *arguments);
PyObject *arrange(Job *job, PyObject *arguments);
PyObject *chains(Job *job, PyObject *arguments);
PyObject *determinize(Job *job, PyObject *arguments);
PyObject *minimize(Job *job, PyObject *arguments);
PyObject *write_lines(Job *job, PyObject *arguments);
PyObject *pack(Job *job, PyObject *arguments);
PyObject *distances(Job *job, PyObject *arguments);
PyObject *intersect(Job *job, PyObject *arguments);
PyObject *mismatch(Job *job, PyObject *arguments);
PyObject *antichains(Job *job, PyObject *arguments);
PyObject *run_words(Job *job, PyObject *arguments);
PyObject *lex(Job *job, PyObject *arguments);

#if defined(__GNUC__) && !defined(_WIN32)
#pragma GCC visibility pop
#endif

#endif
