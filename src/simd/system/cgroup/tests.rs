//! The reader on mock folders, laid out as hosts and containers lay out `/proc` and `/sys`.

use std::os::unix::ffi::OsStrExt;
use std::{env, fs, process, thread};

const DISK: &str = "22 1 8:1 / / rw,relatime shared:1 - ext4 /dev/sda1 rw\n";
const V2: &str = "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 master:2 - cgroup2 cgroup2 rw,nsdelegate\n";
const NO_V1_LIMIT: &str = "9223372036854771712";

/// `files` are relative to `/sys/fs/cgroup`.
fn limit(cgroups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
    let root = env::temp_dir().join(format!("permsift-{}-{:?}", process::id(), thread::current().id()));
    let write = |path: &str, text: &str| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), text).unwrap();
    };
    write("proc/self/cgroup", cgroups);
    write("proc/self/mountinfo", &format!("{DISK}{mounts}"));
    files.iter().for_each(|(path, text)| write(&format!("sys/fs/cgroup/{path}"), &format!("{text}\n")));
    let limit = super::memory_limit(root.as_os_str().as_bytes());
    fs::remove_dir_all(root).unwrap();
    limit
}

#[test]
fn version_2_takes_the_least_limit_of_the_ancestors() {
    assert_eq!(limit("0::/\n", V2, &[("memory.max", "536870912")]), Some(536870912));
    assert_eq!(limit("0::/\n", V2, &[("memory.max", "max")]), None);
    for (outer, inner, least) in [("700", "max", 700), ("700", "900", 700), ("700", "300", 300)] {
        let files = [("a/memory.max", outer), ("a/b:c/d/memory.max", inner), ("a/other/memory.max", "1")];
        assert_eq!(limit("0::/a/b:c/d\n", V2, &files), Some(least));
    }
}

#[test]
fn version_1_reads_the_memory_controller_alone() {
    let cgroups = "5:cpu,cpuacct:/other\n4:blkio,memory:/a/b\n1:name=systemd:/other\n0::/other\n";
    let mounts = "33 22 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n\
                  36 22 0:33 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,blkio,memory\n\
                  42 22 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n";
    let files = [
        ("cpu/a/b/memory.limit_in_bytes", "1"),
        ("memory/other/memory.limit_in_bytes", "2"),
        ("memory/memory.limit_in_bytes", NO_V1_LIMIT),
        ("memory/a/memory.limit_in_bytes", "8192"),
        ("memory/a/b/memory.limit_in_bytes", NO_V1_LIMIT),
    ];
    assert_eq!(limit(cgroups, mounts, &files), Some(8192));
}

#[test]
fn a_container_sees_its_own_cgroup_at_the_mount_point() {
    let mounts = "36 22 0:33 /docker/f00 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n";
    let files = [("memory/memory.limit_in_bytes", "4096"), ("memory/job/memory.limit_in_bytes", "2048")];
    assert_eq!(limit("4:memory:/docker/f00\n", mounts, &files), Some(4096));
    assert_eq!(limit("4:memory:/docker/f00/job\n", mounts, &files), Some(2048));
    assert_eq!(limit("4:memory:/docker/f00d\n", mounts, &files), None);

    let stat = "cache 0\nhierarchical_memory_limit 1024\nhierarchical_memsw_limit 7";
    let files = [("memory/memory.limit_in_bytes", NO_V1_LIMIT), ("memory/memory.stat", stat)];
    assert_eq!(limit("4:memory:/docker/f00\n", mounts, &files), Some(1024));
}

#[test]
fn escapes_and_long_lines_are_read_past() {
    let long = format!("29 22 0:25 / /x rw - overlay overlay lowerdir={}\n", "/layer:".repeat(2000));
    let mounts = format!("{long}30 22 0:26 /a\\134x2db /sys/fs/cgroup/my\\040tree rw - cgroup2 none rw\n");
    assert_eq!(limit("0::/a\\x2db/c\n", &mounts, &[("my tree/c/memory.max", "5")]), Some(5));
}

#[test]
fn what_is_missing_or_damaged_is_no_limit() {
    assert_eq!(super::memory_limit(b"/no/such/folder"), None);
    let files = [("memory.max", "5")];
    for cgroups in ["", "\n", "0\n", "0:\n", "0::/../elsewhere\n", &format!("0::/{}\n", "a".repeat(5000))] {
        assert_eq!(limit(cgroups, V2, &files), None, "{cgroups}");
    }
    for mounts in ["", "30 22\n", "30 22 0:26 / /sys/fs/cgroup rw -\n"] {
        assert_eq!(limit("0::/\n", mounts, &files), None, "{mounts}");
    }
    for text in ["", "-1", "5 MB", "99999999999999999999999"] {
        assert_eq!(limit("0::/\n", V2, &[("memory.max", text)]), None, "{text}");
    }
}
