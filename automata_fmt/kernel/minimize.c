/* The minimal DFA, numbered breadth first: the twin of algorithms/minimize.py and hopcroft.py. */
#include "kernel.h"

#define MAX_PROBES 200

typedef struct {
    int32_t symbol, source;
} Arrival;

typedef struct {
    int32_t block, place;
} Member;

/* A block is a run of `states`. While it is being split, its first `moved` are those that leave. */
typedef struct {
    int32_t start, end, moved;
} Block;

static bool same_row(const Flat *dfa, const int32_t *class_of, int32_t p, int32_t q)
{
    int32_t i = dfa->offsets[p], j = dfa->offsets[q], count = dfa->offsets[p + 1] - i;
    if (count != dfa->offsets[q + 1] - j || dfa->marks[p] != dfa->marks[q])
        return false;
    for (; count--; i++, j++) {
        if (dfa->symbols[i] != dfa->symbols[j]
            || class_of[dfa->targets[i]] != class_of[dfa->targets[j]])
            return false;
    }
    return true;
}

/* Where all transitions lead upwards and no state is dead, as in a tree of words, one pass
   from the last
 * state down finds the classes (Revuz). Returns false if the DFA is not of that kind. */
static bool merge_from_leaves(Job *job, const Flat *dfa, int32_t *class_of)
{
    for (int32_t state = 0; state < dfa->size; state++) {
        bool is_fit = dfa->marks[state] || dfa->offsets[state] < dfa->offsets[state + 1];
        for (int32_t t = dfa->offsets[state]; t < dfa->offsets[state + 1]; t++)
            is_fit &= dfa->targets[t] > state;
        if (!is_fit)
            return false;
    }
    size_t slot_count = 64;
    while (slot_count < 2 * (size_t)dfa->size)
        slot_count *= 2;
    int32_t *slots = numbers(job, slot_count, 0); /* a state plus 1 */
    for (int32_t state = dfa->size - 1; state >= 0; state--) {
        uint64_t hash = mix((uint64_t)dfa->marks[state]);
        for (int32_t t = dfa->offsets[state]; t < dfa->offsets[state + 1]; t++)
            hash = mix(hash + ((uint64_t)dfa->symbols[t] << 32)
                       + (uint64_t)class_of[dfa->targets[t]]);
        int32_t *slot, probes = 0;
        while (*(slot = &slots[hash++ & (slot_count - 1)])
               && !same_row(dfa, class_of, state, *slot - 1)) {
            if (++probes == MAX_PROBES)
                return false;
        }
        *slot = *slot ? *slot : state + 1;
        class_of[state] = *slot - 1;
        pace(job, 10, 0);
    }
    release(job, slots);
    return true;
}

/* The transitions into q are arrivals[into[q]] up to arrivals[into[q + 1]]. */
static Arrival *reversed_transitions(Job *job, const Flat *dfa, int32_t *into)
{
    Arrival *arrivals = allocate(job, (size_t)dfa->offsets[dfa->size], sizeof *arrivals);
    for (int32_t t = 0; t < dfa->offsets[dfa->size]; t++)
        into[dfa->targets[t] + 2]++;
    for (int32_t state = 0; state < dfa->size; state++)
        into[state + 2] += into[state + 1];
    for (int32_t state = 0; state < dfa->size; state++) {
        for (int32_t t = dfa->offsets[state]; t < dfa->offsets[state + 1]; t++)
            arrivals[into[dfa->targets[t] + 1]++] = (Arrival){dfa->symbols[t], state};
    }
    return arrivals;
}

/* Puts the live states in a block for each mark, and returns how many they are. */
static int32_t first_partition(Job *job, const Flat *dfa, const int32_t *into,
                               const Arrival *arrivals, int32_t *states, Member *members,
                               Block *blocks, int32_t *block_count)
{
    int32_t live = 0, *block_of_mark = numbers(job, (size_t)dfa->size + 2, 0); /* plus 1 */
    for (int32_t state = 0; state < dfa->size; state++) {
        members[state].block = dfa->marks[state] ? 0 : NONE;
        if (dfa->marks[state])
            states[live++] = state;
    }
    for (int32_t next = 0; next < live; next++) {
        for (int32_t i = into[states[next]]; i < into[states[next] + 1]; i++) {
            if (members[arrivals[i].source].block == NONE) {
                members[arrivals[i].source].block = 0;
                states[live++] = arrivals[i].source;
            }
        }
    }
    for (int32_t state = 0; state < dfa->size; state++) {
        int32_t *known = &block_of_mark[dfa->marks[state]];
        if (members[state].block != NONE) {
            *known = *known ? *known : ++*block_count;
            blocks[members[state].block = *known - 1].end++;
        }
    }
    for (int32_t block = 0, start = 0; block < *block_count; block++) {
        int32_t count = blocks[block].end;
        blocks[block].start = blocks[block].end = start;
        start += count;
    }
    for (int32_t state = 0; state < dfa->size; state++) {
        if (members[state].block != NONE)
            states[members[state].place = blocks[members[state].block].end++] = state;
    }
    release(job, block_of_mark);
    return live;
}

/* Hopcroft's algorithm. Each new block is the smaller half of a split, and serves once to split. */
static void refine(Job *job, const Flat *dfa, int32_t *class_of)
{
    size_t size = (size_t)dfa->size;
    int32_t *into = numbers(job, size + 2, 0), *states = numbers(job, size, 0), block_count = 0;
    Arrival *arrivals = reversed_transitions(job, dfa, into);
    Member *members = allocate(job, size, sizeof *members);
    Block *blocks = allocate(job, size, sizeof *blocks);
    int32_t live = first_partition(job, dfa, into, arrivals, states, members, blocks, &block_count);
    int32_t *pending = numbers(job, size, 0), *touched = numbers(job, size, 0), pending_count = 0;
    int32_t *sources = numbers(job, (size_t)dfa->offsets[dfa->size], 0);
    int32_t *ends = numbers(job, (size_t)dfa->width, 0),
            *used = numbers(job, (size_t)dfa->width, 0);
    for (; pending_count < block_count; pending_count++)
        pending[pending_count] = pending_count;

    while (pending_count && block_count < live) {
        Block splitter = blocks[pending[--pending_count]];
        int32_t used_count = 0, total = 0;
        for (int32_t place = splitter.start; place < splitter.end; place++) {
            for (int32_t i = into[states[place]]; i < into[states[place] + 1]; i++) {
                if (!ends[arrivals[i].symbol]++)
                    used[used_count++] = arrivals[i].symbol;
            }
        }
        for (int32_t i = 0; i < used_count; i++) {
            total += ends[used[i]];
            ends[used[i]] = total - ends[used[i]];
        }
        for (int32_t place = splitter.start; place < splitter.end; place++) {
            for (int32_t i = into[states[place]]; i < into[states[place] + 1]; i++)
                sources[ends[arrivals[i].symbol]++] = arrivals[i].source;
        }
        for (int32_t i = 0, next = 0; i < used_count; i++) {
            int32_t touched_count = 0;
            for (; next < ends[used[i]]; next++) {
                Member *member = &members[sources[next]];
                Block *block = &blocks[member->block];
                int32_t front = block->start + block->moved;
                if (block->end - block->start == 1)
                    continue;
                if (!block->moved++)
                    touched[touched_count++] = member->block;
                members[states[member->place] = states[front]].place = member->place;
                states[member->place = front] = sources[next];
            }
            ends[used[i]] = 0;
            while (touched_count) {
                Block *block = &blocks[touched[--touched_count]], *half = &blocks[block_count];
                int32_t cut = block->start + block->moved;
                block->moved = 0;
                if (cut == block->end)
                    continue;
                if (cut - block->start <= block->end - cut) {
                    *half = (Block){block->start, cut, 0};
                    block->start = cut;
                } else {
                    *half = (Block){cut, block->end, 0};
                    block->end = cut;
                }
                for (int32_t place = half->start; place < half->end; place++)
                    members[states[place]].block = block_count;
                pending[pending_count++] = block_count++;
            }
        }
        pace(job, 10 + 4 * (int64_t)total, 0);
    }
    for (size_t state = 0; state < size; state++)
        class_of[state] = members[state].block;
    void *spent[] = {into, states, arrivals, members, blocks, pending, touched, sources};
    for (size_t i = 0; i < sizeof spent / sizeof *spent; i++)
        release(job, spent[i]);
}

PyObject *minimize(Job *job, PyObject *arguments)
{
    PyObject *given;
    if (!PyArg_ParseTuple(arguments, "O!O", &PyTuple_Type, &given, &job->tick))
        return NULL;
    Flat dfa = flat_of(job, given);
    for (int32_t state = 0; state < dfa.size; state++) {
        for (int32_t t = dfa.offsets[state], last = EPSILON; t < dfa.offsets[state + 1];
             t++) {
            if (dfa.symbols[t] <= last)
                fail(job, PyExc_ValueError, "the automaton is not deterministic");
            last = dfa.symbols[t];
        }
    }
    size_t size = (size_t)dfa.size, transition_count = (size_t)dfa.offsets[dfa.size];
    int32_t *class_of = numbers(job, size, 0); /* NONE for a dead state */
    if (!merge_from_leaves(job, &dfa, class_of))
        refine(job, &dfa, class_of);

    /* Each class is stood for by the first of its members that the search meets. */
    int32_t *kept = numbers(job, size, 0), *number = numbers(job, size, 0); /* of a class, plus 1 */
    int32_t *offsets = numbers(job, size + 1, 0), *marks = numbers(job, size, 0);
    int32_t *symbols = numbers(job, transition_count, 0);
    int32_t *targets = numbers(job, transition_count, 0);
    int32_t count = 1, transitions = 0;
    if (class_of[kept[0] = dfa.initials[0]] != NONE)
        number[class_of[kept[0]]] = 1;
    for (int32_t next = 0; next < count; next++) {
        for (int32_t t = dfa.offsets[kept[next]]; t < dfa.offsets[kept[next] + 1]; t++) {
            int32_t target_class = class_of[dfa.targets[t]];
            if (target_class == NONE)
                continue;
            if (!number[target_class]) {
                kept[count] = dfa.targets[t];
                number[target_class] = ++count;
            }
            symbols[transitions] = dfa.symbols[t];
            targets[transitions++] = number[target_class] - 1;
        }
        offsets[next + 1] = transitions;
        marks[next] = dfa.marks[kept[next]] != 0;
    }
    return Py_BuildValue("(NNNN)N", bytes_of(offsets, (size_t)count + 1),
                         bytes_of(symbols, (size_t)transitions),
                         bytes_of(targets, (size_t)transitions),
                         bytes_of(marks, (size_t)count), bytes_of(kept, (size_t)count));
}
