/* The module automata_fmt.kernel._native. */
#include "kernel.h"

#define ENTRY(name)                                                                                \
    static PyObject *name##_entry(PyObject *self, PyObject *arguments)                             \
    {                                                                                              \
        (void)self;                                                                                \
        return run_job(name, arguments);                                                           \
    }
#define METHOD(name) {#name, name##_entry, METH_VARARGS, NULL}

ENTRY(scan)
ENTRY(arrange)
ENTRY(chains)
ENTRY(determinize)
ENTRY(minimize)
ENTRY(write_lines)
ENTRY(pack)
ENTRY(distances)
ENTRY(intersect)
ENTRY(mismatch)
ENTRY(antichains)
ENTRY(run_words)
ENTRY(lex)

static PyMethodDef methods[] = {
    METHOD(scan),     METHOD(arrange),     METHOD(chains), METHOD(determinize),
    METHOD(minimize), METHOD(write_lines), METHOD(pack),   METHOD(distances),
    METHOD(intersect), METHOD(mismatch), METHOD(antichains), METHOD(run_words),
    METHOD(lex), {NULL, NULL, 0, NULL},
};

static struct PyModuleDef module = {PyModuleDef_HEAD_INIT, .m_name = "_native",
                                    .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void)
{
    return PyModuleDef_Init(&module);
}
