local permsift = require("permsift")

local function shown(perm) return table.concat(perm, " ") end

local function fails(cause, ...)
  local ok, message = pcall(...)
  assert(not ok and message:find(cause), message)
end

local cube = permsift.group(io.read("*a"))
assert(cube:order() == "43252003274489856000" and cube.degree == 48)
assert(cube:contains(cube:sigma(48, 1)) and cube:sigma(48, 1)[48] == 1)
assert(cube:sigma(48, 2) == nil and not cube:contains({ 2, 1 }))
assert(shown(permsift.group("(1,2,3,4), (1,2)"):sigma(4, 2)) == "1 3 4 2")

local a, b = { 2, 1 }, { 1, 3, 4, 2 }
local cyclic = permsift.group("(1,3,4,2)")
assert(cyclic:contains(permsift.product(a, b)) and not cyclic:contains(permsift.product(b, a)))

fails("line 1", permsift.group, "(1,2")
fails("^.*permsift: .*1", cube.contains, cube, { 2, 2 })
fails("1.5 is not a point", cube.contains, cube, { 1.5, 2 })
fails("0 is not a point", cube.sigma, cube, 0, 1)
cyclic = nil
collectgarbage()
assert(cube:contains({}))
print("done")
