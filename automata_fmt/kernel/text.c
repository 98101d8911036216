/* Runs a DFA over UTF-8 text: the twins of the loops of aut-run and of aut-lex. */
#include "kernel.h"

#define MAX_CELLS (1 << 22) /* of a dense table; a larger DFA is searched row by row */

typedef const unsigned char *Place;

/* The characters from firsts[i] up to the next first have the symbol symbols[i], or NONE. */
typedef struct {
    Job *job;
    Flat dfa;
    const int32_t *firsts, *symbols;
    int32_t span_count, ascii[128], *cells;
    Place text, end;
    char *output;
    size_t length, capacity;
} Machine;

/* The last of these sorted values that is at most `wanted`, or the first. */
static inline int32_t place_of(const int32_t *values, int32_t low, int32_t high, int32_t wanted)
{
    while (high - low > 1) {
        int32_t middle = low + (high - low) / 2;
        *(values[middle] <= wanted ? &low : &high) = middle;
    }
    return low;
}

static Place bytes_in(Job *job, PyObject *bytes, Place *end)
{
    char *data;
    Py_ssize_t length;
    if (PyBytes_AsStringAndSize(bytes, &data, &length))
        fail(job, NULL, NULL);
    if (length > MAX_COUNT)
        fail(job, PyExc_MemoryError, "");
    *end = (Place)data + length;
    return (Place)data;
}

/* `given` is the DFA, the two columns above, and the text. */
static Machine machine_of(Job *job, PyObject *const *given)
{
    Machine m = {.job = job, .dfa = flat_of(job, given[0]), .span_count = NONE};
    m.firsts = column_of(job, given[1], &m.span_count, 0, MAX_COUNT);
    m.symbols = column_of(job, given[2], &m.span_count, NONE, m.dfa.width);
    m.text = bytes_in(job, given[3], &m.end);
    if (!m.span_count)
        fail(job, PyExc_ValueError, "there are no spans");
    for (int32_t code = 0; code < 128; code++)
        m.ascii[code] = m.symbols[place_of(m.firsts, 0, m.span_count, code)];
    size_t row = (size_t)m.dfa.width + 1;
    if (row <= MAX_CELLS / (size_t)m.dfa.size) {
        m.cells = numbers(job, row * (size_t)m.dfa.size, NONE);
        for (int32_t state = 0; state < m.dfa.size; state++) {
            for (int32_t t = m.dfa.offsets[state]; t < m.dfa.offsets[state + 1]; t++)
                m.cells[(size_t)state * row + (size_t)(m.dfa.symbols[t] + 1)] = m.dfa.targets[t];
        }
    }
    return m;
}

/* Python has encoded the text, so only a cut at its end needs a check. */
static inline int32_t next_code(Place *p, Place end)
{
    int32_t code = *(*p)++;
    int more = code < 0xC0 ? 0 : code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
    for (code &= more ? 0x3F >> more : 0xFF; more && *p < end; more--)
        code = code << 6 | (*(*p)++ & 0x3F);
    return code;
}

static inline int32_t step(const Machine *m, int32_t state, Place *p, Place end)
{
    int32_t symbol = **p < 0x80
        ? m->ascii[*(*p)++] : m->symbols[place_of(m->firsts, 0, m->span_count, next_code(p, end))];
    if (m->cells)
        return m->cells[(size_t)state * ((size_t)m->dfa.width + 1) + (size_t)(symbol + 1)];
    int32_t last = m->dfa.offsets[state + 1];
    int32_t t = place_of(m->dfa.symbols, m->dfa.offsets[state], last, symbol);
    return t < last && m->dfa.symbols[t] == symbol ? m->dfa.targets[t] : NONE;
}

static inline char *room_for(Machine *m, size_t count)
{
    if (m->length + count > m->capacity)
        m->output = resize(m->job, m->output, m->capacity = 2 * (m->length + count), 1);
    return m->output + m->length;
}

static inline void put(Machine *m, const void *bytes, size_t count)
{
    memcpy(room_for(m, count + 1), bytes, count);
    m->length += count;
}

PyObject *run_words(Job *job, PyObject *arguments)
{
    PyObject *given[4];
    if (!PyArg_ParseTuple(arguments, "O!SSSO", &PyTuple_Type, &given[0], &given[1], &given[2],
                          &given[3], &job->tick))
        return NULL;
    Machine m = machine_of(job, given);
    int all_accepted = 1;
    for (Place start = m.text, end; start < m.end; start = end + 1) {
        end = memchr(start, '\n', (size_t)(m.end - start));
        end = end ? end : m.end;
        int32_t state = m.dfa.initials[0];
        for (Place p = start; p < end && state != NONE;)
            state = step(&m, state, &p, end);
        bool is_accepted = state != NONE && m.dfa.marks[state];
        all_accepted &= is_accepted;
        put(&m, is_accepted ? "accept\t" : "reject\t", 7);
        put(&m, start, (size_t)(end - start));
        put(&m, "\n", 1);
        pace(job, 10 + (end - start), 0);
    }
    return Py_BuildValue("Ni", PyBytes_FromStringAndSize(m.output, (Py_ssize_t)m.length),
                         all_accepted);
}

enum { SKIPS, CHANGE, MODE, NAME_END, FIELDS }; /* of a rule; rule 0 is ERROR */
enum { STAY, PUSH, POP, SWITCH };

typedef struct {
    Machine m;
    const int32_t *rules;
    Place names, has_transitions, counted, horizon;
    bool may_go_on; /* the last match came to the end of the text, and more could change it */
    int32_t line, column, has_error;
    Pairs tried; /* each state and place that a match has read again, so that time is linear */
} Lexer;

static void put_number(Machine *m, int32_t number)
{
    char digits[12], *first = digits + sizeof digits;
    for (*--first = '\t'; number; number /= 10)
        *--first = (char)('0' + number % 10);
    put(m, first, (size_t)(digits + sizeof digits - first));
}

static inline void count_to(Lexer *l, Place until)
{
    for (; l->counted < until; l->counted++) {
        l->line += *l->counted == '\n';
        l->column = *l->counted == '\n' ? 1 : l->column + ((*l->counted & 0xC0) != 0x80);
    }
}

static void put_token(Lexer *l, int32_t rule, Place start, Place end)
{
    count_to(l, start);
    put_number(&l->m, l->line);
    put_number(&l->m, l->column);
    int32_t name = rule ? l->rules[(rule - 1) * FIELDS + NAME_END] : 0;
    put(&l->m, l->names + name, (size_t)(l->rules[rule * FIELDS + NAME_END] - name));
    char *first = room_for(&l->m, 2 * (size_t)(end - start) + 1), *out = first;
    for (; start < end; start++) {
        char escape = *start == '\\' ? '\\' : *start == '\t' ? 't' : *start == '\n' ? 'n'
            : *start == '\r' ? 'r' : 0;
        if (escape)
            *out++ = '\\';
        *out++ = escape ? escape : (char)*start;
    }
    *out++ = '\n';
    l->m.length += (size_t)(out - first);
    l->has_error |= !rule;
}

/* The rule of the longest match at p, or 0, and its end. A final state's mark is its rule. */
static int32_t longest_match(Lexer *l, int32_t state, Place p, Place *end)
{
    const Machine *m = &l->m;
    int32_t rule = 0;
    Place start = p;
    while (p < m->end && state != NONE && (state = step(m, state, &p, m->end)) != NONE) {
        int32_t count = (int32_t)(l->tried.pairs.count / 2);
        if (m->dfa.marks[state]) {
            rule = m->dfa.marks[state];
            *end = p;
        } else if (p < l->horizon
                   && number_pair(m->job, &l->tried, state, (int32_t)(p - m->text)) < count) {
            state = NONE;
        }
    }
    l->may_go_on = state != NONE && l->has_transitions[state];
    l->horizon = p > l->horizon ? p : l->horizon;
    pace(m->job, 10 + (p - start), 0);
    return rule;
}

static bool is_space(int32_t c)
{
    return (c >= 9 && c <= 13) || (c >= 28 && c <= 32) || c == 0x85 || c == 0xA0 || c == 0x1680
           || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 || c == 0x2029 || c == 0x202F
           || c == 0x205F || c == 0x3000;
}

static bool misfit(const Lexer *l, int32_t count, int32_t mode_count, int64_t name_bytes)
{
    bool is_bad = !count || count % FIELDS || !mode_count;
    for (int32_t i = 0, name = 0; !is_bad && i < count; i += FIELDS) {
        int32_t end = l->rules[i + NAME_END];
        is_bad = l->rules[i + MODE] >= mode_count || end < name || end > name_bytes;
        name = end;
    }
    for (int32_t state = 0; state < l->m.dfa.size; state++)
        is_bad |= l->m.dfa.marks[state] >= count / FIELDS;
    return is_bad;
}

enum { PLACE_FIELDS = 2, MODE_FIELDS = 3 }; /* a line and a column; a mode, and such a place */

static bool is_bad_progress(const int32_t *progress, int32_t count, int32_t mode_count)
{
    bool is_bad = count <= PLACE_FIELDS || (count - PLACE_FIELDS) % MODE_FIELDS;
    for (int32_t i = PLACE_FIELDS; i < count; i += MODE_FIELDS)
        is_bad |= progress[i] >= mode_count;
    return is_bad;
}

/* Lexes one piece of a text. The progress is a place, and then the stack of modes.
 * Returns the rows, whether all matched, how many bytes it used, and the new progress. */
PyObject *lex(Job *job, PyObject *arguments)
{
    PyObject *given[10];
    int is_last;
    if (!PyArg_ParseTuple(arguments, "O!SSSSSSSSSpO", &PyTuple_Type, &given[0], &given[1],
                          &given[2], &given[3], &given[4], &given[5], &given[6], &given[7],
                          &given[8], &given[9], &is_last, &job->tick))
        return NULL;
    Lexer l = {.m = machine_of(job, given)};
    int32_t mode_count = NONE, count = NONE, progress_count = NONE;
    const int32_t *entries = column_of(job, given[4], &mode_count, NONE, l.m.dfa.size);
    const int32_t *before = column_of(job, given[9], &progress_count, 0, MAX_COUNT);
    Place names_end, skips_end, states_end, p = l.m.text, unmatched = p, end = p;
    Place skips_space = bytes_in(job, given[7], &skips_end);
    l.rules = column_of(job, given[5], &count, 0, MAX_COUNT);
    l.names = bytes_in(job, given[6], &names_end);
    l.has_transitions = bytes_in(job, given[8], &states_end);
    l.counted = l.horizon = p;
    if (misfit(&l, count, mode_count, names_end - l.names) || skips_end - skips_space != mode_count
        || states_end - l.has_transitions != l.m.dfa.size
        || is_bad_progress(before, progress_count, mode_count))
        fail(job, PyExc_ValueError, "the rules do not fit");
    List progress = {0};
    for (int32_t i = 0; i < progress_count; i++)
        push(job, &progress, before[i]);
    l.line = before[0];
    l.column = before[1];
    while (p < l.m.end) {
        int32_t mode = progress.at[progress.count - MODE_FIELDS];
        int32_t rule = longest_match(&l, entries[mode], p, &end);
        end = rule ? end : p;
        bool is_error = !rule && !(is_space(next_code(&end, l.m.end)) && skips_space[mode]);
        if (unmatched < p && !is_error) {
            put_token(&l, 0, unmatched, p);
            unmatched = p;
        }
        if (l.may_go_on && !is_last)
            break;
        const int32_t *own = l.rules + rule * FIELDS;
        if (rule && own[CHANGE] == POP && progress.count == PLACE_FIELDS + MODE_FIELDS) {
            put_token(&l, 0, p, end);
        } else if (rule) {
            if (own[CHANGE] == POP || own[CHANGE] == SWITCH)
                progress.count -= MODE_FIELDS;
            if (own[CHANGE] == PUSH || own[CHANGE] == SWITCH) {
                count_to(&l, p);
                push(job, &progress, own[MODE]);
                push(job, &progress, l.line);
                push(job, &progress, l.column);
            }
            if (!own[SKIPS])
                put_token(&l, rule, p, end);
        }
        p = end;
        unmatched = is_error ? unmatched : p;
    }
    if (is_last && unmatched < p)
        put_token(&l, 0, unmatched, p);
    if (is_last && (progress.count > PLACE_FIELDS + MODE_FIELDS || progress.at[PLACE_FIELDS]))
        put_token(&l, 0, p, p);
    count_to(&l, is_last ? p : unmatched);
    progress.at[0] = l.line;
    progress.at[1] = l.column;
    Py_ssize_t size = (Py_ssize_t)(progress.count * sizeof *progress.at);
    return Py_BuildValue("NinN", PyBytes_FromStringAndSize(l.m.output, (Py_ssize_t)l.m.length),
                         !l.has_error, (Py_ssize_t)(l.counted - l.m.text),
                         PyBytes_FromStringAndSize((const char *)progress.at, size));
}
