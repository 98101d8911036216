/* The subset construction. It counts the same steps as subset_construction.py, and checks the
 * limits at the same moments.
 *
 * Subsets are never sorted. While one is built its members carry the current stamp, so a stored
 * subset equals it if it is as long and all its members are stamped.
 */
#include "kernel.h"

typedef struct {
    int32_t number; /* plus 1 */
    uint32_t hash;
} Slot;

typedef struct {
    Job *job;
    Flat nfa;
    bool has_epsilon, is_small;
    int64_t steps, *stamps, stamp;
    List pool, starts; /* subset i is pool[starts[i]] up to pool[starts[i + 1]] */
    int32_t *alone;    /* for each NFA state, the subset of it alone, plus 1 */
    Slot *slots;
    size_t slot_count, hashed;
} Subsets;

static void grow_slots(Subsets *s)
{
    Slot *old = s->slots;
    size_t old_count = s->slot_count;
    s->slots = allocate(s->job, s->slot_count *= 4, sizeof(Slot));
    for (size_t i = 0; i < old_count; i++) {
        size_t place = old[i].hash;
        while (old[i].number && s->slots[place & (s->slot_count - 1)].number)
            place++;
        if (old[i].number)
            s->slots[place & (s->slot_count - 1)] = old[i];
    }
    release(s->job, old);
}

static inline int32_t keep(Subsets *s, size_t length)
{
    s->pool.count += length;
    push(s->job, &s->starts, (int32_t)s->pool.count);
    return (int32_t)s->starts.count - 1;
}

/* The number of the ε-closure of these states, which is added if it is new. */
static inline int32_t number_for(Subsets *s, const int32_t *states, int32_t count)
{
    const Flat *nfa = &s->nfa;
    size_t most = s->has_epsilon ? (size_t)nfa->size : (size_t)count, length = 0;
    if (s->pool.count + most > s->pool.capacity)
        reserve(s->job, &s->pool, most);
    int32_t *members = s->pool.at + s->pool.count;
    int64_t stamp = ++s->stamp, *stamps = s->stamps, followed = 0;
    for (int32_t i = 0; i < count; i++) {
        if (stamps[states[i]] != stamp) {
            stamps[states[i]] = stamp;
            members[length++] = states[i];
        }
    }
    for (size_t i = 0; s->has_epsilon && i < length; i++) {
        int32_t t = nfa->offsets[members[i]], end = nfa->offsets[members[i] + 1];
        for (; t < end && nfa->symbols[t] == EPSILON; t++, followed++) {
            if (stamps[nfa->targets[t]] != stamp) {
                stamps[nfa->targets[t]] = stamp;
                members[length++] = nfa->targets[t];
            }
        }
    }
    if (s->has_epsilon && !s->is_small)
        s->steps += followed + 2 * (int64_t)length;
    s->job->work += followed + (int64_t)length;
    if (length == 1) {
        if (!s->alone[members[0]])
            s->alone[members[0]] = keep(s, 1);
        return s->alone[members[0]] - 1;
    }

    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += mix((uint64_t)members[i]);
    uint32_t hash = (uint32_t)sum;
    Slot *slot;
    for (size_t place = hash; (slot = &s->slots[place & (s->slot_count - 1)])->number; place++) {
        if (slot->hash != hash)
            continue;
        int32_t at = s->starts.at[slot->number - 1], end = s->starts.at[slot->number];
        if ((size_t)(end - at) != length)
            continue;
        while (at < end && stamps[s->pool.at[at]] == stamp)
            at++;
        if (at == end)
            return slot->number - 1;
    }
    int32_t number = keep(s, length);
    *slot = (Slot){number, hash};
    if (++s->hashed * 2 > s->slot_count)
        grow_slots(s);
    return number - 1;
}

PyObject *determinize(Job *job, PyObject *arguments)
{
    PyObject *given;
    long long max_states, max_transitions, max_steps;
    int is_small;
    if (!PyArg_ParseTuple(arguments, "O!pLLLO", &PyTuple_Type, &given, &is_small, &max_states,
                          &max_transitions, &max_steps, &job->tick))
        return NULL;
    Subsets s = {.job = job, .nfa = flat_of(job, given), .is_small = is_small, .slot_count = 256};
    const Flat nfa = s.nfa;
    for (int32_t t = 0; t < nfa.offsets[nfa.size]; t++)
        s.has_epsilon |= nfa.symbols[t] == EPSILON;
    s.stamps = allocate(job, (size_t)nfa.size, sizeof *s.stamps);
    s.alone = numbers(job, (size_t)nfa.size, 0);
    s.slots = allocate(job, s.slot_count, sizeof(Slot));
    push(job, &s.starts, 0);
    number_for(&s, nfa.initials, nfa.initial_count);

    /* The targets of one subset are sorted by symbol into `reached`. `ends` has room for ε. */
    int32_t *ends = numbers(job, (size_t)nfa.width + 1, 0) + 1;
    int32_t *used = numbers(job, (size_t)nfa.width + 1, 0);
    int32_t *reached = numbers(job, (size_t)nfa.offsets[nfa.size], 0);
    List offsets = {0}, symbols = {0}, targets = {0}, marks = {0};
    push(job, &offsets, 0);
    bool is_over = s.steps > max_steps;
    for (size_t source = 0; !is_over && source + 1 < s.starts.count; source++) {
        const int32_t *members = s.pool.at + s.starts.at[source];
        int32_t length = s.starts.at[source + 1] - s.starts.at[source];
        int32_t used_count = 0, total = 0, mark = 0;
        for (int32_t i = 0; i < length; i++) {
            int32_t state = members[i], own = nfa.marks[state];
            mark = own && (!mark || own < mark) ? own : mark;
            for (int32_t t = nfa.offsets[state]; t < nfa.offsets[state + 1]; t++) {
                if (!ends[nfa.symbols[t]]++)
                    used[used_count++] = nfa.symbols[t];
            }
        }
        if (used_count > 1)
            sort_numbers(used, (size_t)used_count);
        for (int32_t i = 0; i < used_count; i++) {
            total += ends[used[i]];
            ends[used[i]] = total - ends[used[i]];
        }
        for (int32_t i = 0; i < length; i++) {
            for (int32_t t = nfa.offsets[members[i]]; t < nfa.offsets[members[i] + 1]; t++)
                reached[ends[nfa.symbols[t]]++] = nfa.targets[t];
        }
        s.steps += is_small ? length + 3 * (int64_t)used_count
                            : 3 * (int64_t)length + 2 * (int64_t)total + 8 * (int64_t)used_count;
        for (int32_t i = 0, start = 0; i < used_count; i++) {
            int32_t end = ends[used[i]];
            ends[used[i]] = 0;
            if (used[i] != EPSILON && s.steps <= max_steps) {
                push(job, &symbols, used[i]);
                push(job, &targets, number_for(&s, reached + start, end - start));
            }
            start = end;
        }
        push(job, &offsets, (int32_t)targets.count);
        push(job, &marks, mark);
        int64_t states = (int64_t)s.starts.count - 1;
        is_over =
            s.steps > max_steps
            || (source % 64 == 0
                && (states > max_states || (int64_t)targets.count > max_transitions));
        pace(job, 20 + total, states);
    }
    long long states = (long long)s.starts.count - 1, transitions = (long long)targets.count;
    release(job, s.pool.at);
    release(job, s.slots);
    release(job, s.stamps);
    release(job, s.alone);
    if (is_over)
        return Py_BuildValue("LLLO", (long long)s.steps, states, transitions, Py_None);
    return Py_BuildValue("LLL(NNNN)", (long long)s.steps, states, transitions,
                         bytes_of(offsets.at, offsets.count), bytes_of(symbols.at, symbols.count),
                         bytes_of(targets.at, targets.count), bytes_of(marks.at, marks.count));
}
