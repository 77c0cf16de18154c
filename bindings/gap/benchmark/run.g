# Times scripts.g without and with PermsiftEnable(), conversions included. It needs the packages permsift and io.
#
#     gap -q -A -c 'folder := "../shared/groups";;' bindings/gap/benchmark/run.g
#
# `folder` has a file NAME.txt for each group, with a generator on each line. Without it, some groups are built.
# `seconds` is the processor time that a script may take, and `only` lists names of groups and of scripts.

LoadPackage("permsift", false);
Perform(["io", "primgrp", "smallgrp", "transgrp"], name -> LoadPackage(name, false));
Read(ReplacedString(INPUT_FILENAME(), "run.g", "scripts.g"));
if not IsBound(seconds) then seconds := 2; fi;
if not IsBound(only) then only := []; fi;

Chosen := function(names)
  if ForAny(names, name -> name in only) then
    return Intersection(names, only);
  fi;
  return Set(names);
end;

# For each name, a function that gives the generators.
groups := rec();
if IsBound(folder) and IsDirectoryPath(folder) then
  Perform(Filtered(DirectoryContents(folder), file -> EndsWith(file, ".txt")), function(file)
    groups.(file{[1 .. Length(file) - 4]}) := {} -> List(
      Filtered(SplitString(StringFile(Filename(Directory(folder), file)), "\n"), line -> StartsWith(line, "(")),
      EvalString);
  end);
else
  groups.m24 := {} -> GeneratorsOfGroup(MathieuGroup(24));
  groups.psl_5_3 := {} -> GeneratorsOfGroup(PSL(5, 3));
  groups.s6_wr_s6 := {} -> GeneratorsOfGroup(WreathProduct(SymmetricGroup(6), SymmetricGroup(6)));
  groups.s20_on_pairs := {} -> GeneratorsOfGroup(Action(SymmetricGroup(20), Combinations([1 .. 20], 2), OnSets));
  groups.s4 := {} -> [(1,2,3,4), (1,2)];
  groups.s4_wr_c2 := {} -> [(1,2,3,4), (1,2), (1,5)(2,6)(3,7)(4,8)];
fi;

# The answer and the milliseconds of one run, or `fail` at the limit. Each is measured in a process of its own.
Measure := function(script, generators, enabled)
  local pipe, child, output, result, once, runs, start;
  pipe := IO_pipe();
  child := IO_fork();
  if child = 0 then
    Exec("prlimit --core=0 --pid", String(IO_getpid()), Concatenation("--cpu=", String(seconds)));
    if enabled then
      PermsiftEnable();
    fi;
    once := {} -> script(Group(generators), RandomSource(IsMersenneTwister, 1));
    start := Runtime();
    result := [once(), Runtime() - start];
    # A short script is repeated. The better of two batches is unlikely to hold a full garbage collection.
    if result[2] < 100 then
      result[2] := Minimum(List([1, 2], function(batch)
        start := Runtime();
        runs := 0;
        repeat
          once();
          runs := runs + 1;
        until Runtime() - start >= 30;
        return (Runtime() - start) / runs;
      end));
    fi;
    output := IO_WrapFD(pipe.towrite, false, false);
    IO_Write(output, String(result));
    IO_exit(0);
  fi;
  IO_close(pipe.towrite);
  output := IO_WrapFD(pipe.toread, 4096, false);
  result := IO_ReadUntilEOF(output);
  IO_Close(output);
  IO_WaitPid(child, true);
  if result = "" then
    return fail;
  fi;
  return EvalString(result);
end;

Mean := ratios -> Exp(Sum(ratios, ratio -> Log(Float(ratio))) / Length(ratios));
Rounded := x -> ViewString(Round(100 * Float(x)) / 100);

Benchmark := function()
  local ratios, name, generators, script, alone, with;
  ratios := rec();
  Print("group\tscript\tGAP (ms)\twith permsift (ms)\tratio\n");
  for name in Chosen(RecNames(groups)) do
    generators := groups.(name)();
    CollectGarbage(true);
    if Measure(Scripts.order, generators, false) = fail then
      Print(name, "\tGAP finds no order in time\n");
      continue;
    fi;
    for script in Chosen(RecNames(Scripts)) do
      alone := Measure(Scripts.(script), generators, false);
      if alone = fail then
        Print(name, "\t", script, "\tGAP does not finish\n");
        continue;
      fi;
      with := Measure(Scripts.(script), generators, true);
      if with = fail then
        Print(name, "\t", script, "\tPERMSIFT DOES NOT FINISH, and counts as the limit\n");
        with := [alone[1], 1000 * seconds];
      elif with[1] <> alone[1] then
        Error(name, ", ", script, ": the answers differ");
      fi;
      if not IsBound(ratios.(script)) then
        ratios.(script) := [];
      fi;
      Add(ratios.(script), alone[2] / with[2]);
      Print(name, "\t", script, "\t", Rounded(alone[2]), "\t", Rounded(with[2]), "\t", Rounded(alone[2] / with[2]), "\n");
    od;
  od;
  ratios.all := Concatenation(List(RecNames(ratios), script -> ratios.(script)));
  Print("\nscript\truns\tgeometric mean\tleast\n");
  for script in Set(RecNames(ratios)) do
    Print(script, "\t", Length(ratios.(script)), "\t", Rounded(Mean(ratios.(script))), "\t",
          Rounded(Minimum(ratios.(script))), "\n");
  od;
end;

SetPrintFormattingStatus("*stdout*", false);
Benchmark();
QuitGap();
