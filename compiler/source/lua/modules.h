/* The files of a Lua source: itself, and what it requires. */
#ifndef LUTC_SOURCE_LUA_MODULES_H
#define LUTC_SOURCE_LUA_MODULES_H

#include "source/lua/sandbox.h"

/* Adds a text file to the chunks. NULL after reporting one past the limits. */
const struct chunk *modules_add(struct sandbox *sandbox,
                                const struct file *file, struct origin from);

/* Lua's `require`: a file in the source's folder or below it, else a shipped
 * library. */
int modules_require(lua_State *lua);

/* Pushes what the shipped library of this name returns. */
void modules_push_library(lua_State *lua, const char *name);

#endif
