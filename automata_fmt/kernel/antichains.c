/* The search of antichains.py, with the same nodes in the same order, and the same steps. */
#include "kernel.h"

enum { BEFORE, SYMBOL, LEFT, RIGHT, END, FIELDS }; /* of a node; the last three are in `pool` */

typedef struct {
    int32_t node, length;
    uint64_t signature; /* a bit for each member, so that most tests of inclusion end here */
} Entry;

/* One automaton, and the targets of a set of its states, sorted by symbol into `reached`. */
typedef struct {
    Flat flat;
    bool has_epsilon;
    int32_t *ends, *reached, *members;
    int64_t *stamps, stamp; /* the members of the latest closure carry the stamp */
} Side;

typedef struct {
    Job *job;
    Side left, right;
    List nodes, pool;
    Entry *entries; /* the chain of a left state is `counts` of these from its `starts` on */
    size_t entry_count, entry_capacity, answer_capacity, *starts;
    int32_t *counts, *rooms;
    int64_t work, *answers;
} Search;

static Side side_of(Job *job, PyObject *given, bool backwards)
{
    Side side = {.flat = backwards ? reversed(job, flat_of(job, given)) : flat_of(job, given)};
    size_t size = (size_t)side.flat.size, count = (size_t)side.flat.offsets[size];
    for (size_t t = 0; t < count; t++)
        side.has_epsilon |= side.flat.symbols[t] == EPSILON;
    side.ends = numbers(job, (size_t)side.flat.width + 2, 0);
    side.reached = numbers(job, count, 0);
    side.members = numbers(job, size, 0);
    side.stamps = allocate(job, size, sizeof *side.stamps);
    return side;
}

/* Afterwards the targets on symbol a are reached[ends[a]] up to reached[ends[a + 1]]. */
static int64_t follow(Side *side, const int32_t *states, int32_t count)
{
    const Flat *flat = &side->flat;
    int32_t *ends = side->ends, total = 0;
    memset(ends, 0, ((size_t)flat->width + 1) * sizeof *ends);
    for (int32_t i = 0; i < count; i++) {
        for (int32_t t = flat->offsets[states[i]]; t < flat->offsets[states[i] + 1]; t++)
            ends[flat->symbols[t] + 1]++;
    }
    for (int32_t place = 0; place <= flat->width; place++) {
        total += ends[place];
        ends[place] = total - ends[place];
    }
    for (int32_t i = 0; i < count; i++) {
        for (int32_t t = flat->offsets[states[i]]; t < flat->offsets[states[i] + 1]; t++)
            side->reached[ends[flat->symbols[t] + 1]++] = flat->targets[t];
    }
    return total;
}

/* Puts the ε-closure of the states in `members`, and returns its size. */
static int32_t close_over(Side *side, const int32_t *states, int32_t count)
{
    const Flat *flat = &side->flat;
    int32_t length = 0, *members = side->members;
    int64_t stamp = ++side->stamp, *stamps = side->stamps;
    for (int32_t i = 0; i < count; i++) {
        if (stamps[states[i]] != stamp) {
            stamps[states[i]] = stamp;
            members[length++] = states[i];
        }
    }
    for (int32_t i = 0; side->has_epsilon && i < length; i++) {
        for (int32_t t = flat->offsets[members[i]]; t < flat->offsets[members[i] + 1]; t++) {
            if (flat->symbols[t] == EPSILON && stamps[flat->targets[t]] != stamp) {
                stamps[flat->targets[t]] = stamp;
                members[length++] = flat->targets[t];
            }
        }
    }
    return length;
}

/* Whether the right set of a node shares so many states with the latest closure. A node stands
 * in many chains, so the answer is kept: as the stamp of that closure, negated for no. */
static bool shares(const Search *s, const Entry *entry, int32_t needed)
{
    int64_t stamp = s->right.stamp, *answer = &s->answers[entry->node];
    if (*answer != stamp && *answer != -stamp) {
        const int32_t *members = s->pool.at + s->nodes.at[(size_t)entry->node * FIELDS + RIGHT];
        int32_t spare = entry->length - needed;
        for (int32_t i = 0; i < entry->length && spare >= 0; i++)
            spare -= s->right.stamps[members[i]] != stamp;
        *answer = spare >= 0 ? stamp : -stamp;
    }
    return *answer == stamp;
}

static void append(Search *s, int32_t state, Entry entry)
{
    if (s->counts[state] == s->rooms[state]) { /* the chain moves to the end, with more room */
        if (s->rooms[state] > MAX_COUNT / 2 - 1)
            fail(s->job, PyExc_MemoryError, "");
        size_t room = (size_t)(s->rooms[state] = 2 * s->rooms[state] + 2);
        if (s->entry_count + room > s->entry_capacity) {
            s->entry_capacity = 2 * (s->entry_count + room);
            s->entries = resize(s->job, s->entries, s->entry_capacity, sizeof(Entry));
        }
        memcpy(s->entries + s->entry_count, s->entries + s->starts[state],
               (size_t)s->counts[state] * sizeof(Entry));
        s->starts[state] = s->entry_count;
        s->entry_count += room;
    }
    s->entries[s->starts[state] + (size_t)s->counts[state]++] = entry;
}

/* Whether the state keeps the new set: no set of its chain lies inside that. */
static bool admit(Search *s, int32_t state, Entry new)
{
    Entry *chain = s->entries + s->starts[state];
    int32_t count = s->counts[state], kept = 0;
    s->work += 8 + count;
    for (int32_t i = 0; i < count; i++) {
        if (chain[i].length <= new.length && !(chain[i].signature & ~new.signature)
            && shares(s, &chain[i], chain[i].length))
            return false;
    }
    for (int32_t i = 0; i < count; i++) {
        if (chain[i].length <= new.length || new.signature & ~chain[i].signature
            || !shares(s, &chain[i], new.length))
            chain[kept++] = chain[i];
    }
    s->counts[state] = kept;
    append(s, state, new);
    return true;
}

/* Adds a node for the two closures, if a left state keeps it. Returns whether it is a mismatch. */
static bool add(Search *s, int32_t left_count, int32_t right_count, int32_t before, int32_t symbol)
{
    Entry new = {(int32_t)(s->nodes.count / FIELDS), right_count, 0};
    bool in_left = false, in_right = false;
    for (int32_t i = 0; i < right_count; i++) {
        new.signature |= (uint64_t)1 << ((uint32_t)s->right.members[i] * 0x9E3779B1u >> 26);
        in_right |= s->right.flat.marks[s->right.members[i]] != 0;
    }
    int32_t start = (int32_t)s->pool.count;
    s->work += 80 + 2 * ((int64_t)left_count + right_count);
    for (int32_t i = 0; i < left_count; i++) {
        if (admit(s, s->left.members[i], new)) {
            push(s->job, &s->pool, s->left.members[i]);
            in_left |= s->left.flat.marks[s->left.members[i]] != 0;
        }
    }
    int32_t middle = (int32_t)s->pool.count;
    if (middle == start)
        return false;
    for (int32_t i = 0; i < right_count; i++)
        push(s->job, &s->pool, s->right.members[i]);
    s->work += 8 * ((int64_t)s->pool.count - start);
    if ((size_t)new.node == s->answer_capacity) {
        s->answer_capacity = 2 * s->answer_capacity + 64;
        s->answers = resize(s->job, s->answers, s->answer_capacity, sizeof *s->answers);
    }
    s->answers[new.node] = 0;
    int32_t node[] = {before, symbol, start, middle, (int32_t)s->pool.count};
    for (int field = 0; field < FIELDS; field++)
        push(s->job, &s->nodes, node[field]);
    return in_left && !in_right;
}

PyObject *antichains(Job *job, PyObject *arguments)
{
    PyObject *given[2];
    int backwards;
    long long max_nodes, max_work;
    if (!PyArg_ParseTuple(arguments, "O!O!pLLO", &PyTuple_Type, &given[0], &PyTuple_Type, &given[1],
                          &backwards, &max_nodes, &max_work, &job->tick))
        return NULL;
    Search s = {.job = job, .left = side_of(job, given[0], backwards)};
    s.right = side_of(job, given[1], backwards);
    Side *left = &s.left, *right = &s.right;
    if (left->flat.width != right->flat.width)
        fail(job, PyExc_ValueError, "the alphabets differ");
    s.starts = allocate(job, (size_t)left->flat.size, sizeof *s.starts);
    s.counts = numbers(job, (size_t)left->flat.size, 0);
    s.rooms = numbers(job, (size_t)left->flat.size, 0);
    s.entries = allocate(job, s.entry_capacity = 256, sizeof(Entry));
    int32_t count = close_over(left, left->flat.initials, left->flat.initial_count);
    bool is_found =
        add(&s, count, close_over(right, right->flat.initials, right->flat.initial_count), 0, 0);
    for (size_t place = 0; !is_found && place < s.nodes.count; place += FIELDS) {
        long long nodes = (long long)(s.nodes.count / FIELDS), before = s.work;
        if (s.work > max_work || nodes > max_nodes)
            return Py_BuildValue("LOO", (long long)s.work, Py_False, Py_None);
        const int32_t *node = s.nodes.at + place;
        s.work += 2 * follow(left, s.pool.at + node[LEFT], node[RIGHT] - node[LEFT]);
        s.work += 2 * follow(right, s.pool.at + node[RIGHT], node[END] - node[RIGHT]);
        for (int32_t a = 0; a < left->flat.width && !is_found; a++) {
            const int32_t *l = left->ends + a, *r = right->ends + a;
            if ((count = close_over(left, left->reached + l[0], l[1] - l[0]))) {
                int32_t others = close_over(right, right->reached + r[0], r[1] - r[0]);
                is_found = add(&s, count, others, (int32_t)(place / FIELDS), a);
            }
        }
        pace(job, s.work - before + left->flat.width, nodes);
    }
    if (!is_found)
        return Py_BuildValue("LOO", (long long)s.work, Py_True, Py_None);
    return Py_BuildValue("LO(NN)", (long long)s.work, Py_True, bytes_of(s.nodes.at, s.nodes.count),
                         bytes_of(s.pool.at, s.pool.count));
}
