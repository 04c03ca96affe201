/* Lua's standard library as a source sees it: nothing that reaches outside,
 * nothing that runs uncounted, and nothing that differs from run to run. */
#ifndef LUTC_SOURCE_LUA_STANDARD_H
#define LUTC_SOURCE_LUA_STANDARD_H

#include "source/lua/sandbox.h"

/* A table with a metatable may hide a long chain behind each of its items. */
enum { INSTRUCTIONS_PER_INDIRECT_ITEM = 1000 };

void standard_open(lua_State *lua);

/* For a guard, whose upvalue is the function that it stands in for: calls that
 * with the guard's own arguments. */
int standard_forward(lua_State *lua);

/* Guards of the string functions that take a pattern. */
int guard_find(lua_State *lua);
int guard_match(lua_State *lua);
int guard_gmatch(lua_State *lua);
int guard_gsub(lua_State *lua);

/* Keeps what those need of the string library, which is on top of the stack. */
void patterns_prepare(lua_State *lua);

/* Lua's own go by addresses and the clock. These give keys in sorted order,
 * and keep equal items as they were. */
int ordered_next(lua_State *lua);
int ordered_pairs(lua_State *lua);
int stable_sort(lua_State *lua);

#endif
