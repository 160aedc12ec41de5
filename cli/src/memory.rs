//! How much memory the process may take, and how much it has taken. Only Linux tells.

use std::fs;
use std::path::Path;

/// What a run may take beside nine eighths of its budget: stacks, buffers and the allocator's slack.
const SLACK: usize = 16 << 20;

/// The bytes that the process can still take, as far as they are known.
#[derive(Clone, Copy)]
pub struct Room {
    /// Before the machine or the control group is full, and the kernel kills a process.
    physical: Option<usize>,
    /// Before a resource limit refuses an allocation.
    addresses: Option<usize>,
}

impl Room {
    pub fn now() -> Self {
        Self::of(&|path| fs::read_to_string(path).unwrap_or_default())
    }

    /// The room by the text of the system's files, where one that cannot be read is empty.
    fn of(read: &dyn Fn(&Path) -> String) -> Self {
        let [machine, limits, status] =
            ["/proc/meminfo", "/proc/self/limits", "/proc/self/status"].map(|path| read(Path::new(path)));
        let swap = kilobytes(&machine, "SwapFree:").unwrap_or(0);
        let available = kilobytes(&machine, "MemAvailable:").map(|bytes| bytes.saturating_add(swap));
        let below = |(limit, used)| Some(number(&limits, limit)?.saturating_sub(kilobytes(&status, used)?));
        Self {
            physical: available.into_iter().chain(room_in_control_groups(read)).min(),
            addresses: [("Max address space", "VmSize:"), ("Max data size", "VmData:")]
                .into_iter()
                .filter_map(below)
                .min(),
        }
    }

    /// The budget of a run that names none. Addresses leave more to spare, since they count space that is only reserved.
    pub fn default_budget(self) -> Option<usize> {
        self.physical.map(|bytes| bytes / 10 * 9).into_iter().chain(self.addresses.map(|bytes| bytes / 4 * 3)).min()
    }

    /// The resident size at which to stop, before the kernel does.
    pub fn ceiling(self) -> Option<usize> {
        Some(resident()?.saturating_add(self.physical? / 100 * 97))
    }
}

/// The resident size at which to stop a computation that starts now, if its own count has missed something.
pub fn ceiling_of_budget(budget: usize) -> Option<usize> {
    Some((resident()? + SLACK + budget / 8).saturating_add(budget))
}

/// The bytes of the heap and the stacks that are in memory.
pub fn resident() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    kilobytes(&status, "RssAnon:").or_else(|| kilobytes(&status, "VmRSS:"))
}

/// The least room in the process's control group and those above it. The page cache counts as room.
fn room_in_control_groups(read: &dyn Fn(&Path) -> String) -> Option<usize> {
    let room_in_hierarchy = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ")
            }
            _ => return None,
        };
        let room = |group: &Path| {
            let folder = Path::new(root).join(group);
            let limit: usize = read(&folder.join(limit)).trim().parse().ok()?;
            Some(limit.saturating_sub(number(&read(&folder.join("memory.stat")), used).unwrap_or(0)))
        };
        Path::new(group).ancestors().filter_map(room).min()
    };
    read(Path::new("/proc/self/cgroup")).lines().filter_map(room_in_hierarchy).min()
}

/// The number after a key that starts a line. `unlimited` is none.
fn number(text: &str, key: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

/// The same in bytes, for a number of kilobytes.
fn kilobytes(text: &str, key: &str) -> Option<usize> {
    Some(number(text, key)?.saturating_mul(1024))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn budget(files: &[&[(&str, &str)]]) -> Option<usize> {
        let files = files.concat();
        let read = |path: &Path| files.iter().find(|file| Path::new(file.0) == path).map_or("", |file| file.1).into();
        Room::of(&read).default_budget()
    }

    #[test]
    fn the_default_budget_follows_the_tightest_limit() {
        let machine = [("/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 900 kB\nSwapFree: 100 kB")];
        assert_eq!(budget(&[]), None);
        assert_eq!(budget(&[&machine]), Some(900 * 1024));

        let version_2 = [
            ("/proc/self/cgroup", "0::/job/step"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "5000\n"),
            ("/sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\nanon_thp 0"),
        ];
        assert_eq!(budget(&[&machine, &version_2]), Some(3600));

        // A container sees its own group at the root.
        let version_1 = [
            ("/proc/self/cgroup", "5:cpu:/other\n4:memory:/docker/id\n0::/"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"),
        ];
        assert_eq!(budget(&[&machine, &version_1]), Some(1800));

        let limited = [
            ("/proc/self/limits", "Max data size  unlimited  unlimited  bytes\nMax address space  5024  9000  bytes"),
            ("/proc/self/status", "VmSize:\t 1 kB\nVmData:\t 1 kB"),
        ];
        assert_eq!(budget(&[&machine, &limited]), Some(3000));
    }
}
