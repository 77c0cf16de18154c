# GAP's side of the benchmark, with the packages images and ferret. Each problem runs in a forked process, which is
# stopped at a limit on its CPU time. It prints the CPU time in seconds, and the order of the stabilizer where the task finds it.

SetPrintFormattingStatus("*stdout*", false);
if fail in List(["io", "ferret", "images"], name -> LoadPackage(name, false)) then QuitGap(1); fi;

BreakOnError := false;

Tasks := rec(
    set := function(group, rows)
        CanonicalImage(group, rows[1], OnSets);
        return "-";
    end,
    stabilizer := function(group, rows)
        local neighbours, row;
        if ForAny(rows, row -> Length(row) <> 2) then
            return Size(Solve([ConInGroup(group), ConStabilize(rows, OnSetsSets)]));
        fi;
        neighbours := List([1 .. LargestMovedPoint(group)], point -> []);
        for row in rows do
            Add(neighbours[row[1]], row[2]);
            Add(neighbours[row[2]], row[1]);
        od;
        return Size(Solve([ConInGroup(group), ConStabilize(neighbours, OnDirectedGraph)]));
    end
);

Measure := function(task, generators, rows, limit)
    local outcome;
    outcome := IO_CallWithTimeout(rec(seconds := 100 * limit), function()
        local start, runs, answer;
        Exec(Concatenation("prlimit --core=0 --cpu=", String(limit), " --pid ", String(IO_getpid())));
        start := Runtime();
        runs := 0;
        repeat
            answer := CALL_WITH_CATCH(Tasks.(task), [Group(List(generators, PermList)), rows]);
            if not answer[1] then return ["failed", "-"]; fi;
            runs := runs + 1;
        until Runtime() - start >= 50;
        return [String(Float((Runtime() - start) / runs / 1000)), answer[2]];
    end);
    if Length(outcome) = 2 then
        Print("result ", outcome[2][1], " ", outcome[2][2], "\n");
    else
        Print("result stopped -\n");
    fi;
end;
