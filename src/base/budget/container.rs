//! The limits on memory that control groups set: those of the process's own group, and of every
//! group above it. A process that passes one is killed, with no chance to fail an allocation.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// The names of things in one version of Linux's control groups.
struct Version {
    file_system: &'static str,
    /// The controller's name in `/proc/self/cgroup`, where version 2 has none.
    controller: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The entries of `memory.stat` that count cached files, which the kernel drops when it must.
    reclaimable: [&'static str; 2],
}

static VERSIONS: [Version; 2] = [
    Version {
        file_system: "cgroup",
        controller: "memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        reclaimable: ["total_inactive_file", "total_active_file"],
    },
    Version {
        file_system: "cgroup2",
        controller: "",
        limit: "memory.max",
        usage: "memory.current",
        reclaimable: ["inactive_file", "active_file"],
    },
];

/// A control group that limits its processes' memory, all together.
pub(super) struct Group {
    /// In bytes.
    pub limit: u64,
    directory: PathBuf,
    version: &'static Version,
}

impl Group {
    /// The groups that limit this process.
    pub fn of_this_process() -> Vec<Self> {
        let memberships = read_to_string("/proc/self/cgroup").unwrap_or_default();
        let mounts = read_to_string("/proc/self/mountinfo").unwrap_or_default();
        Self::find(&memberships, &mounts)
    }

    fn find(memberships: &str, mounts: &str) -> Vec<Self> {
        let mut groups = Vec::new();
        for version in &VERSIONS {
            let Some(own) = own_path(memberships, version) else { continue };
            let Some(mount) = mounts.lines().find_map(|line| Mount::parse(line, version)) else {
                continue;
            };
            // A container often sees its own group as the top of the mount.
            let below_mount = own.strip_prefix(&mount.root).unwrap_or(Path::new(""));
            for ancestor in below_mount.ancestors() {
                let directory = mount.point.join(ancestor);
                if let Some(limit) = number_in(&directory.join(version.limit)) {
                    groups.push(Self { limit, directory, version });
                }
            }
        }
        groups
    }

    /// The bytes that the group's processes can still take.
    pub fn room(&self) -> u64 {
        let usage = number_in(&self.directory.join(self.version.usage)).unwrap_or(0);
        let statistics = read_to_string(self.directory.join("memory.stat")).unwrap_or_default();
        let reclaimable: u64 = statistics
            .lines()
            .filter_map(|line| line.split_once(' '))
            .filter(|(name, _)| self.version.reclaimable.contains(name))
            .filter_map(|(_, bytes)| bytes.parse::<u64>().ok())
            .sum();
        self.limit.saturating_sub(usage.saturating_sub(reclaimable))
    }
}

/// The process's group, from lines of the form `id:controllers:path`.
fn own_path<'a>(memberships: &'a str, version: &Version) -> Option<&'a Path> {
    memberships.lines().find_map(|line| {
        let (_, rest) = line.split_once(':')?;
        let (controllers, path) = rest.split_once(':')?;
        controllers.split(',').any(|name| name == version.controller).then(|| Path::new(path))
    })
}

/// The group `root` and those below it appear at `point`.
struct Mount {
    root: PathBuf,
    point: PathBuf,
}

impl Mount {
    /// From a line of the form `id parent device root point ... - type source options`.
    fn parse(line: &str, version: &Version) -> Option<Self> {
        let (place, file_system) = line.split_once(" - ")?;
        let mut about = file_system.split(' ');
        let kind = about.next()?;
        let mut options = about.nth(1)?.split(',');
        let has_controller =
            version.controller.is_empty() || options.any(|option| option == version.controller);
        if kind != version.file_system || !has_controller {
            return None;
        }
        let mut paths = place.split(' ').skip(3).map(|path| path.replace("\\040", " ").into());
        Some(Self { root: paths.next()?, point: paths.next()? })
    }
}

/// `None` for a missing file, and for `max`.
fn number_in(path: &Path) -> Option<u64> {
    read_to_string(path).ok()?.trim().parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The limit and the room of each group, for files under a mount point of their own.
    fn found(files: &[(&str, &str)], membership: &str, mount: &str) -> Vec<(u64, u64)> {
        let point = tempfile::Builder::new().prefix("with space").tempdir().unwrap();
        for (name, content) in files {
            let path = point.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, content).unwrap();
        }
        let escaped = point.path().to_str().unwrap().replace(' ', "\\040");
        let groups = Group::find(membership, &mount.replace("POINT", &escaped));
        groups.iter().map(|group| (group.limit, group.room())).collect()
    }

    #[test]
    fn a_parents_limit_counts_with_what_others_use_of_it() {
        let files = [
            ("job/step/memory.max", "max\n"),
            ("job/memory.max", "1000\n"),
            ("job/memory.current", "700\n"),
            ("job/memory.stat", "anon 550\ninactive_file 100\nactive_file 50\n"),
            ("other/memory.max", "5\n"),
        ];
        let mount = "42 32 0:39 / POINT rw,relatime shared:9 - cgroup2 cgroup2 rw";
        assert_eq!(found(&files, "0::/job/step\n", mount), [(1000, 450)]);
    }

    #[test]
    fn version_one_is_read_below_the_root_of_its_mount() {
        let files = [("memory.limit_in_bytes", "900\n"), ("step/memory.limit_in_bytes", "300\n")];
        let mounts = "35 32 0:32 / /elsewhere rw - cgroup cgroup rw,cpuset\n\
                      36 32 0:33 /docker/a POINT rw - cgroup cgroup rw,memory";
        let memberships = "5:cpuset:/\n4:memory:/docker/a/step\n0::/\n";
        assert_eq!(found(&files, memberships, mounts), [(300, 300), (900, 900)]);
    }
}
