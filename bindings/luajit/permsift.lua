-- permsift through LuaJIT's FFI, with no compiler. A permutation is the table of the images of 1, 2, ...

local ffi = require("ffi")

ffi.cdef([[
typedef struct permsift_group permsift_group;
typedef int32_t permsift_status;
const char *permsift_error_message(void);
void permsift_destroy(permsift_group *group);
permsift_status permsift_degree(const permsift_group *group, uint32_t *out);
permsift_status permsift_read_group(const char *text, size_t len, uint32_t format, permsift_group **out);
permsift_status permsift_order(const permsift_group *group, char *decimal, size_t capacity, size_t *needed);
permsift_status permsift_contains(const permsift_group *group, const uint32_t *images, size_t len, bool *out);
permsift_status permsift_get_sigma(const permsift_group *group, uint32_t k, uint32_t j, uint32_t *images,
                                   size_t capacity, bool *present);
permsift_status permsift_permutation_product(const uint32_t *first, size_t first_len, const uint32_t *second,
                                             size_t second_len, uint32_t *out);
]])

local C = ffi.load(ffi.os == "OSX" and "libpermsift.0.dylib" or "libpermsift.so.0")
local BUFFER_TOO_SMALL = 5

local function check(status)
  if status ~= 0 then error("permsift: " .. ffi.string(C.permsift_error_message()), 3) end
end

-- The FFI would round or wrap any other number without a word.
local function from_point(point)
  if point % 1 ~= 0 or point < 1 or point > 2 ^ 32 then error("permsift: " .. point .. " is not a point", 0) end
  return point - 1
end

local function from_table(perm)
  local images = ffi.new("uint32_t[?]", #perm)
  for i = 1, #perm do images[i - 1] = from_point(perm[i]) end
  return images
end

local function to_table(images, len)
  local perm = {}
  for i = 1, len do perm[i] = images[i - 1] + 1 end
  return perm
end

local permsift, Group = {}, {}
Group.__index = Group

-- Reads generators from text, in any form that permsift knows.
function permsift.group(text)
  local out, degree = ffi.new("permsift_group *[1]"), ffi.new("uint32_t[1]")
  check(C.permsift_read_group(text, #text, 0, out))
  -- A Lua function keeps the library loaded for as long as a handle may need it.
  local handle = ffi.gc(out[0], function(group) C.permsift_destroy(group) end)
  check(C.permsift_degree(handle, degree))
  return setmetatable({ handle = handle, degree = degree[0] }, Group)
end

-- Applies `first`, then `second`.
function permsift.product(first, second)
  local len = math.max(#first, #second)
  local out = ffi.new("uint32_t[?]", len)
  check(C.permsift_permutation_product(from_table(first), #first, from_table(second), #second, out))
  return to_table(out, len)
end

-- A string, since a Lua number would round it.
function Group:order()
  local needed = ffi.new("size_t[1]")
  local status = C.permsift_order(self.handle, nil, 0, needed)
  if status ~= BUFFER_TOO_SMALL then check(status) end
  local decimal = ffi.new("char[?]", needed[0])
  check(C.permsift_order(self.handle, decimal, needed[0], nil))
  return ffi.string(decimal)
end

function Group:contains(perm)
  local member = ffi.new("bool[1]")
  check(C.permsift_contains(self.handle, from_table(perm), #perm, member))
  return member[0]
end

-- A member that takes k to j and fixes every point above k, or nil.
function Group:sigma(k, j)
  local images, present = ffi.new("uint32_t[?]", self.degree), ffi.new("bool[1]")
  check(C.permsift_get_sigma(self.handle, from_point(k), from_point(j), images, self.degree, present))
  return present[0] and to_table(images, self.degree) or nil
end

return permsift
