/* What the searches share: a set of pairs, the reversed automaton, and distances. */
#include "kernel.h"

static int32_t *slot_for(const Pairs *set, int32_t first, int32_t second)
{
    for (size_t place = (size_t)mix((uint64_t)(uint32_t)first << 32 | (uint32_t)second);; place++) {
        int32_t *slot = &set->slots[place & (set->slot_count - 1)];
        const int32_t *pair = *slot ? set->pairs.at + 2 * (size_t)(*slot - 1) : NULL;
        if (!pair || (pair[0] == first && pair[1] == second))
            return slot;
    }
}

/* A new pair gets the next number. */
int32_t number_pair(Job *job, Pairs *set, int32_t first, int32_t second)
{
    if (set->pairs.count >= set->slot_count) { /* half of the slots are taken */
        if (set->slots)
            release(job, set->slots);
        set->slots = numbers(job, set->slot_count = set->slot_count ? 2 * set->slot_count : 256, 0);
        for (size_t i = 0; i < set->pairs.count; i += 2)
            *slot_for(set, set->pairs.at[i], set->pairs.at[i + 1]) = (int32_t)(i / 2 + 1);
    }
    int32_t *slot = slot_for(set, first, second);
    if (!*slot) {
        push(job, &set->pairs, first);
        push(job, &set->pairs, second);
        *slot = (int32_t)(set->pairs.count / 2);
    }
    return *slot - 1;
}

/* Its rows are not sorted by symbol, and it may have no initial state. */
Flat reversed(Job *job, Flat flat)
{
    size_t size = (size_t)flat.size, count = (size_t)flat.offsets[size];
    int32_t *offsets = numbers(job, size + 2, 0), *symbols = numbers(job, count, 0);
    int32_t *targets = numbers(job, count, 0), *initials = numbers(job, size, 0);
    int32_t *marks = numbers(job, size, 0), initial_count = 0;
    for (size_t t = 0; t < count; t++)
        offsets[flat.targets[t] + 2]++;
    for (size_t state = 0; state < size; state++)
        offsets[state + 2] += offsets[state + 1];
    for (int32_t state = 0; state < flat.size; state++) {
        for (int32_t t = flat.offsets[state]; t < flat.offsets[state + 1]; t++) {
            int32_t place = offsets[flat.targets[t] + 1]++;
            symbols[place] = flat.symbols[t];
            targets[place] = state;
        }
        if (flat.marks[state])
            initials[initial_count++] = state;
    }
    for (int32_t i = 0; i < flat.initial_count; i++)
        marks[flat.initials[i]] = 1;
    return (Flat){flat.size, flat.width, initial_count, offsets, symbols, targets, initials, marks};
}

/* The twin of `distances` in reachability.py. */
PyObject *distances(Job *job, PyObject *arguments)
{
    PyObject *given;
    int backwards;
    if (!PyArg_ParseTuple(arguments, "O!pO", &PyTuple_Type, &given, &backwards, &job->tick))
        return NULL;
    Flat flat = backwards ? reversed(job, flat_of(job, given)) : flat_of(job, given);
    int32_t *distance = numbers(job, (size_t)flat.size, NONE);
    List level = {0}, next = {0};
    for (int32_t i = 0; i < flat.initial_count; i++)
        push(job, &level, flat.initials[i]);
    for (int32_t steps = 0; level.count; steps++) {
        for (size_t i = 0; i < level.count; i++) {
            int32_t state = level.at[i], end = flat.offsets[state + 1];
            if (distance[state] != NONE)
                continue;
            distance[state] = steps;
            for (int32_t t = flat.offsets[state]; t < end; t++)
                push(job, flat.symbols[t] == EPSILON ? &level : &next, flat.targets[t]);
            pace(job, 1 + end - flat.offsets[state], 0);
        }
        List done = {level.at, 0, level.capacity};
        level = next;
        next = done;
    }
    return bytes_of(distance, (size_t)flat.size);
}
