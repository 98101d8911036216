/* Two automata side by side. Each job counts the same steps as its Python twin. */
#include "kernel.h"

/* The twin of `state_pairs` in product.py, for automata with no ε-transitions. */
PyObject *intersect(Job *job, PyObject *arguments)
{
    PyObject *given[2];
    long long max_states, max_transitions, max_steps, steps = 0;
    if (!PyArg_ParseTuple(arguments, "O!O!LLLO", &PyTuple_Type, &given[0], &PyTuple_Type, &given[1],
                          &max_states, &max_transitions, &max_steps, &job->tick))
        return NULL;
    const Flat a = flat_of(job, given[0]), b = flat_of(job, given[1]);
    Pairs set = {0};
    for (int32_t i = 0; i < a.initial_count; i++) {
        for (int32_t j = 0; j < b.initial_count; j++)
            number_pair(job, &set, a.initials[i], b.initials[j]);
    }
    List offsets = {0}, symbols = {0}, targets = {0}, marks = {0};
    push(job, &offsets, 0);
    bool is_over = false;
    for (size_t source = 0; !is_over && 2 * source < set.pairs.count; source++) {
        int32_t p = set.pairs.at[2 * source], q = set.pairs.at[2 * source + 1];
        int32_t first = b.offsets[q], end = b.offsets[q + 1];
        size_t cell = targets.count;
        long long before = steps;
        for (int32_t t = a.offsets[p]; t < a.offsets[p + 1] && steps <= max_steps; t++) {
            int32_t symbol = a.symbols[t];
            while (first < end && b.symbols[first] < symbol)
                first++;
            steps += 3;
            for (int32_t u = first; u < end && b.symbols[u] == symbol; u++, steps += 6) {
                push(job, &symbols, symbol);
                push(job, &targets, number_pair(job, &set, a.targets[t], b.targets[u]));
            }
            if (t + 1 == a.offsets[p + 1] || a.symbols[t + 1] != symbol) {
                if (targets.count > cell)
                    sort_numbers(targets.at + cell, targets.count - cell);
                cell = targets.count;
            }
        }
        steps += 20;
        for (int32_t u = b.offsets[q]; u < end; u++)
            steps += u == b.offsets[q] || b.symbols[u] != b.symbols[u - 1] ? 3 : 0;
        push(job, &offsets, (int32_t)targets.count);
        push(job, &marks, a.marks[p] && b.marks[q]);
        int64_t states = (int64_t)set.pairs.count / 2;
        is_over = steps > max_steps
                  || (source % 64 == 0
                      && (states > max_states || (int64_t)targets.count > max_transitions));
        pace(job, steps - before, states);
    }
    long long states = (long long)set.pairs.count / 2, transitions = (long long)targets.count;
    release(job, set.pairs.at);
    release(job, set.slots);
    if (is_over)
        return Py_BuildValue("LLLO", steps, states, transitions, Py_None);
    return Py_BuildValue("LLL(NNNN)", steps, states, transitions,
                         bytes_of(offsets.at, offsets.count), bytes_of(symbols.at, symbols.count),
                         bytes_of(targets.at, targets.count), bytes_of(marks.at, marks.count));
}

static int32_t root(int32_t *parent, int32_t state)
{
    while (parent[state] != state)
        state = parent[state] = parent[parent[state]];
    return state;
}

/* The twin of hopcroft_karp.py. Each DFA has an extra last state, with no transitions. */
PyObject *mismatch(Job *job, PyObject *arguments)
{
    enum { P, Q, BEFORE, SYMBOL, FIELDS }; /* of a pair in the queue */
    PyObject *given[2];
    int one_way;
    long long max_states, max_steps, steps = 0;
    if (!PyArg_ParseTuple(arguments, "O!O!pLLO", &PyTuple_Type, &given[0], &PyTuple_Type, &given[1],
                          &one_way, &max_states, &max_steps, &job->tick))
        return NULL;
    const Flat a = flat_of(job, given[0]), b = flat_of(job, given[1]);
    if (a.size > MAX_COUNT - 2 - b.size)
        fail(job, PyExc_MemoryError, "");
    int32_t *parent = numbers(job, (size_t)a.size + (size_t)b.size + 2, 0), base = a.size + 1;
    for (int32_t state = 0; state < base + b.size + 1; state++)
        parent[state] = state;
    parent[a.initials[0]] = base + b.initials[0];
    Pairs seen = {0};
    number_pair(job, &seen, a.initials[0], b.initials[0]);
    List queue = {0};
    reserve(job, &queue, FIELDS);
    memcpy(queue.at, (int32_t[]){a.initials[0], b.initials[0], 0, 0}, FIELDS * sizeof(int32_t));
    queue.count = FIELDS;
    for (size_t place = 0; place < queue.count; place += FIELDS) {
        int32_t p = queue.at[place + P], q = queue.at[place + Q];
        bool in_first = p < a.size && a.marks[p], in_second = q < b.size && b.marks[q];
        if (in_first != in_second && (in_first || !one_way)) {
            List word = {0};
            for (; place; place = (size_t)queue.at[place + BEFORE])
                push(job, &word, queue.at[place + SYMBOL]);
            return Py_BuildValue("LLNi", steps, 0LL, bytes_of(word.at, word.count), in_first);
        }
        int32_t t = a.offsets[p], t_end = p < a.size ? a.offsets[p + 1] : t;
        int32_t u = b.offsets[q], u_end = q < b.size ? b.offsets[q + 1] : u;
        long long states = (long long)(queue.count / FIELDS);
        steps += 20 + 5 * (int64_t)(t_end - t + u_end - u);
        if (steps > max_steps || states > max_states)
            return Py_BuildValue("LLOi", steps, states, Py_None, 0);
        pace(job, 20 + t_end - t + u_end - u, states);
        while (t < t_end || (u < u_end && !one_way)) {
            bool is_left = u == u_end || (t < t_end && a.symbols[t] < b.symbols[u]);
            int32_t symbol = is_left ? a.symbols[t] : b.symbols[u];
            int32_t left = t < t_end && a.symbols[t] == symbol ? a.targets[t++] : a.size;
            int32_t right = u < u_end && b.symbols[u] == symbol ? b.targets[u++] : b.size;
            bool is_new;
            if (one_way) {
                int32_t count = (int32_t)(seen.pairs.count / 2);
                is_new = left < a.size && number_pair(job, &seen, left, right) == count;
            } else {
                int32_t one = root(parent, left), other = root(parent, base + right);
                is_new = one != other;
                parent[one] = other;
            }
            int32_t pair[] = {left, right, (int32_t)place, symbol};
            for (int field = 0; is_new && field < FIELDS; field++)
                push(job, &queue, pair[field]);
        }
    }
    return Py_BuildValue("LLOi", steps, 0LL, Py_None, 0);
}
