/* A Lua value as a document, with the places where its parts were written. */
#ifndef LUTC_SOURCE_LUA_DOCUMENT_H
#define LUTC_SOURCE_LUA_DOCUMENT_H

#include "base/doc.h"
#include "source/lua/sandbox.h"

/* Reads the value on top of the stack, and runs none of the script's code. The
 * table at `left_out` is read as an empty one; 0 leaves none out. */
const struct node *doc_from_lua(lua_State *lua, int left_out);

#endif
