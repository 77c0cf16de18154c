//! Reading under a memory limit, an interrupt flag and a progress callback.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use permsift::{ErrorKind, Format, Group};

/// One cycle of a million points, in the notations that are read by different loops.
fn long_texts() -> [Vec<u8>; 4] {
    let points =
        |gap| (2..=1_000_000).chain([1]).map(|point| point.to_string()).collect::<Vec<_>>().join(gap);
    let cycle = format!("({})", points(","));
    let wide = cycle.encode_utf16().flat_map(u16::to_le_bytes).collect();
    [cycle.into(), wide, points(" ").into(), format!("12 1 1000000 1\n{}", points("\n")).into()]
}

#[test]
fn reading_stays_within_the_limits_of_a_handle() {
    for text in long_texts() {
        let mut limits = Group::new(0).unwrap();
        let failures = |limits: &Group| {
            let group = limits.read_within(&text, Format::Detect).err();
            [group, limits.read_permutation_within(&text, Format::Detect).err()]
                .map(|it| it.map(|it| it.kind()))
        };
        limits.set_memory_limit(1 << 20);
        assert_eq!(failures(&limits), [Some(ErrorKind::LimitReached); 2]);
        limits.set_memory_limit(1 << 27);
        limits.interrupter().interrupt();
        assert_eq!(failures(&limits), [Some(ErrorKind::Interrupted); 2]);
        limits.interrupter().clear();
        let calls = Arc::new(AtomicUsize::new(0));
        let counter = calls.clone();
        limits.set_progress(Some(Box::new(move |_| counter.fetch_add(1, Relaxed) >= 2)));
        assert_eq!(failures(&limits), [Some(ErrorKind::Interrupted); 2]);
        let group = limits.read_within(&text, Format::Detect).unwrap().group;
        assert!(calls.load(Relaxed) > 3);
        assert_eq!((group.degree(), limits.memory_used()), (1_000_000, 0));
        assert!(group.memory_used() >= 8_000_000);
    }
}
