/* Running other files: the user's with `load`, and the standard library's with `use`. */
#ifndef GFS_EVAL_LIBRARY_H
#define GFS_EVAL_LIBRARY_H

#include "eval/modules.h"
#include "eval/scope.h"

/* Either undoes its definitions if it fails. */
void load_file(const Scope *scope, const Statement *statement);
void use_module(Session *session, const char *name);
/* Where a path in a script leads: from the script's folder, or after ~/ from the home folder. */
const char *path_from(const char *script, const char *path);

/* NULL if there is none. */
const EmbeddedFile *embedded_file(const char *path);
/* Those that `use` offers, without their parts. */
TextList module_names(void);
/* The module that defines a function or an identity, or NULL. */
const char *module_defining(const char *name);
bool binding_is_from(const Binding *binding, const char *module);

#endif
