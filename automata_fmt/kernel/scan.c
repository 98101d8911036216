/* Scans one regular @DFA/@NFA automaton. At anything else it gives None, and Python reads the text.
 *
 * Regular means: names of ASCII letters, digits and _, bare or quoted; one or three fields a line;
 * comments only above the header; and every state of the header is in the body.
 */
#include "kernel.h"

#define MAX_PROBES 200 /* so that names chosen to collide cost nothing but the shortcut */

typedef struct {
    const unsigned char *at;
    int32_t length;
} Field;

/* Numbers distinct fields from 0. A small whole number is found directly, the rest by hash. */
typedef struct {
    const unsigned char *text;
    List starts, lengths;
    int32_t *by_value, value_limit, *slots; /* both hold the number plus 1 */
    size_t slot_count, hashed;
    bool has_upper, has_lower;
} Table;

static Field field_of(const Table *table, int32_t number)
{
    return (Field){table->text + table->starts.at[number], table->lengths.at[number]};
}

static int32_t *hashed_slot(const Table *table, Field field)
{
    uint64_t hash = 0;
    for (int32_t i = 0; i < field.length; i++)
        hash = (hash ^ field.at[i]) * 0x100000001B3u;
    hash = mix(hash);
    for (size_t probe = 0; probe < MAX_PROBES; probe++) {
        int32_t *slot = &table->slots[(hash + probe) & (table->slot_count - 1)];
        Field other = *slot ? field_of(table, *slot - 1) : field;
        if (!*slot
            || (other.length == field.length && !memcmp(other.at, field.at, (size_t)field.length)))
            return slot;
    }
    return NULL;
}

static inline int32_t *slot_for(const Table *table, Field field, bool *is_hashed)
{
    uint32_t value = 0;
    bool is_number = field.length < 10 && (field.at[0] != '0' || field.length == 1);
    for (int32_t i = 0; is_number && i < field.length; i++) {
        uint32_t digit = (uint32_t)field.at[i] - '0';
        is_number = digit < 10;
        value = value * 10 + digit;
    }
    *is_hashed = !is_number || value >= (uint32_t)table->value_limit;
    return *is_hashed ? hashed_slot(table, field) : &table->by_value[value];
}

static bool grow(Job *job, Table *table)
{
    int32_t *old = table->slots;
    size_t old_count = table->slot_count;
    table->slots = numbers(job, table->slot_count = old_count ? 4 * old_count : 256, 0);
    for (size_t i = 0; i < old_count; i++) {
        int32_t *slot = old[i] ? hashed_slot(table, field_of(table, old[i] - 1)) : NULL;
        if (old[i] && !slot)
            return false;
        if (slot)
            *slot = old[i];
    }
    if (old)
        release(job, old);
    return true;
}

static Table new_table(Job *job, const unsigned char *text, int32_t value_limit)
{
    Table table = {.text = text, .value_limit = value_limit};
    table.by_value = numbers(job, (size_t)value_limit, 0);
    grow(job, &table);
    return table;
}

static bool is_plain_name(Table *table, Field field)
{
    for (int32_t i = 0; i < field.length; i++) {
        unsigned char c = field.at[i];
        bool is_upper = c >= 'A' && c <= 'Z', is_lower = c >= 'a' && c <= 'z';
        table->has_upper |= is_upper;
        table->has_lower |= is_lower;
        if (!is_upper && !is_lower && !(c >= '0' && c <= '9') && c != '_')
            return false;
    }
    return true;
}

static inline Field unquoted(Field field)
{
    if (field.at[0] == '"' && field.length > 2 && field.at[field.length - 1] == '"')
        return (Field){field.at + 1, field.length - 2};
    return field;
}

static inline int32_t number_for(Job *job, Table *table, Field field, bool is_name)
{
    bool is_hashed;
    int32_t *slot = slot_for(table, field, &is_hashed);
    if (!slot || *slot)
        return slot ? *slot - 1 : NONE;
    if (is_name && is_hashed && !is_plain_name(table, field))
        return NONE;
    push(job, &table->starts, (int32_t)(field.at - table->text));
    push(job, &table->lengths, field.length);
    *slot = (int32_t)table->starts.count;
    if (is_hashed && ++table->hashed * 2 > table->slot_count && !grow(job, table))
        return NONE;
    return (int32_t)table->starts.count - 1;
}

static int32_t known_number(const Table *table, Field field)
{
    bool is_hashed;
    int32_t *slot = slot_for(table, field, &is_hashed);
    return slot ? *slot - 1 : NONE;
}

/* The next field of the line, or one of length 0. The 0 that ends a bytes object stops both loops.
 */
static inline Field next_field(const unsigned char **cursor)
{
    const unsigned char *p = *cursor;
    while (*p == ' ' || *p == '\t')
        p++;
    const unsigned char *start = p;
    while (*p > ' ')
        p++;
    *cursor = p;
    return (Field){start, (int32_t)(p - start)};
}

static inline bool ends_line(const unsigned char **cursor, const unsigned char *end)
{
    const unsigned char *p = *cursor + (**cursor == '\r' && (*cursor)[1] == '\n');
    *cursor = p + (p < end);
    return *p == '\n' || p == end;
}

static bool is_sign(Field field, char sign)
{
    return field.length == 1 && field.at[0] == sign;
}

/* The fields, each with a space after it. It never jumps out, so it may follow other results. */
static PyObject *joined(const Table *table, const int32_t *order)
{
    Py_ssize_t total = 0;
    for (size_t i = 0; i < table->starts.count; i++)
        total += table->lengths.at[i] + 1;
    PyObject *result = PyBytes_FromStringAndSize(NULL, total);
    char *out = result ? PyBytes_AsString(result) : NULL;
    for (size_t i = 0; out && i < table->starts.count; i++) {
        Field field = field_of(table, order ? order[i] : (int32_t)i);
        for (int32_t place = 0; place < field.length; place++)
            *out++ = (char)field.at[place];
        *out++ = ' ';
    }
    return result;
}

/* What has been read so far. A state's number is its place in `order`. */
typedef struct {
    Job *job;
    Table names, fields;
    List sources, symbols, targets, initials;
    List order, place_of; /* from states to the numbers of their names, and back */
    int32_t *marks;
} Scan;

/* States are numbered as they first begin a line; those that never do come after. */
static inline int32_t state_for(Scan *s, int32_t name)
{
    while (s->place_of.count < s->names.starts.count)
        push(s->job, &s->place_of, NONE);
    if (s->place_of.at[name] == NONE) {
        s->place_of.at[name] = (int32_t)s->order.count;
        push(s->job, &s->order, name);
    }
    return s->place_of.at[name];
}

/* This and the next return false at anything that is not regular. */
static bool read_body(Scan *s, const unsigned char *p, const unsigned char *end)
{
    Job *job = s->job;
    int32_t by_byte[256] = {0}; /* the number of each one-byte symbol, plus 1 */
    while (p < end) {
        Field first = next_field(&p), second = next_field(&p), third = next_field(&p);
        if (next_field(&p).length || !ends_line(&p, end) || (second.length && !third.length))
            return false;
        pace(job, 8, 0);
        if (!first.length)
            continue;
        int32_t name = number_for(job, &s->names, unquoted(first), true);
        if (name == NONE)
            return false;
        int32_t source = state_for(s, name);
        if (!second.length)
            continue;
        int32_t symbol = second.length == 1 ? by_byte[second.at[0]] - 1 : NONE;
        if (symbol == NONE)
            symbol = number_for(job, &s->fields, second, false);
        int32_t target = number_for(job, &s->names, unquoted(third), true);
        if (symbol == NONE || target == NONE)
            return false;
        if (second.length == 1)
            by_byte[second.at[0]] = symbol + 1;
        push(job, &s->sources, source);
        push(job, &s->symbols, symbol);
        push(job, &s->targets, target);
    }
    for (size_t i = 0; i < s->targets.count; i++)
        s->targets.at[i] = state_for(s, s->targets.at[i]);
    return s->sources.count > 0;
}

/* Reads the final and the initial states, and leaves the cursor at the alphabet. */
static bool read_header(Scan *s, const unsigned char **cursor)
{
    s->marks = numbers(s->job, s->order.count, 0);
    bool has_star = false;
    next_field(cursor);
    for (Field field; (field = next_field(cursor)).length && !is_sign(field, '$');) {
        int32_t name = known_number(&s->names, unquoted(field));
        if (is_sign(field, '*') && !has_star)
            has_star = true;
        else if (name == NONE)
            return false;
        else if (has_star)
            push(s->job, &s->initials, s->place_of.at[name]);
        else
            s->marks[s->place_of.at[name]] = 1;
    }
    if (has_star)
        return s->initials.count > 0;
    push(s->job, &s->initials, 0);
    return s->sources.at[0] == 0;
}

/* Swapped columns show as a symbol that is a state with no way out, or as a long symbol. */
static bool may_be_swapped(const Scan *s)
{
    char *leads_on = allocate(s->job, s->order.count, 1);
    for (size_t i = 0; i < s->sources.count; i++)
        leads_on[s->sources.at[i]] = 1;
    bool is_linked = false;
    for (size_t i = 0; i < s->targets.count && !is_linked; i++)
        is_linked = leads_on[s->targets.at[i]] || s->marks[s->targets.at[i]];
    for (int32_t i = 0; i < (int32_t)s->fields.starts.count; i++) {
        Field field = field_of(&s->fields, i);
        bool is_word = field.length > 1
                       && (int32_t)strspn((const char *)field.at, "0123456789") < field.length;
        if ((is_word || !is_linked) && known_number(&s->names, field) != NONE)
            return true;
    }
    return false;
}

static PyObject *result_of(Scan *s, const unsigned char *alphabet, const unsigned char *header_end)
{
    bool is_swapped = may_be_swapped(s);
    PyObject *name_text = joined(&s->names, s->order.at);
    void *spent[] = {s->names.by_value, s->names.starts.at, s->names.lengths.at, s->order.at,
                     s->place_of.at};
    for (size_t i = 0; i < sizeof spent / sizeof *spent; i++)
        release(s->job, spent[i]);
    return Py_BuildValue(
        "NNNNNNNNii", name_text, joined(&s->fields, NULL),
        bytes_of(s->sources.at, s->sources.count), bytes_of(s->symbols.at, s->symbols.count),
        bytes_of(s->targets.at, s->targets.count), bytes_of(s->initials.at, s->initials.count),
        bytes_of(s->marks, s->order.count),
        PyBytes_FromStringAndSize((const char *)alphabet, header_end - alphabet),
        s->names.has_upper && s->names.has_lower, is_swapped);
}

PyObject *scan(Job *job, PyObject *arguments)
{
    PyObject *data;
    Py_ssize_t header_start;
    if (!PyArg_ParseTuple(arguments, "SnO", &data, &header_start, &job->tick))
        return NULL;
    Py_ssize_t length = PyBytes_Size(data);
    if (length > MAX_COUNT || header_start < 0 || header_start > length)
        return none();
    const unsigned char *text = (const unsigned char *)PyBytes_AsString(data), *end = text + length;
    const unsigned char *header = text + header_start, *body = header;
    while (next_field(&body).length)
        continue;
    const unsigned char *header_end = body;
    Scan s = {.job = job};
    s.names = new_table(job, text, (int32_t)(length / 4 + 16));
    s.fields = new_table(job, text, 16);
    if (!ends_line(&body, end) || !read_body(&s, body, end) || !read_header(&s, &header))
        return none();
    return result_of(&s, header, header_end);
}
