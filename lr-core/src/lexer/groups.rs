//! Groups members by the sets that they are in: intervals into classes, and classes into transitions.
//!
//! Two members share a group exactly when they are in the same sets. The time is linear in the sets' sizes.

/// A partition of the members `0..n`, refined by one labelled set at a time.
pub(super) struct Groups {
    group_of_member: Vec<u32>,
    groups: Vec<Group>,
}

#[derive(Clone, Copy)]
struct Group {
    /// The group that this one was split from, and the label of the set that did it.
    parent: u32,
    label: u32,
    /// The group most recently split from this one.
    child: u32,
}

impl Groups {
    /// Group 0 holds the members that are in no set.
    pub fn new(member_count: usize) -> Self {
        Self { group_of_member: vec![0; member_count], groups: vec![Group { parent: 0, label: 0, child: 0 }] }
    }

    /// An upper bound on the groups' indices; some groups are empty.
    pub fn count(&self) -> usize {
        self.groups.len()
    }

    pub fn of_members(&self) -> &[u32] {
        &self.group_of_member
    }

    pub fn split(&mut self, mut members: &[u32], label: u32) {
        let group_of_member = &mut self.group_of_member[..];
        let first_new = self.groups.len() as u32;
        // Neighbours are mostly in one group, so remember the last move.
        let (mut parent, mut child) = (u32::MAX, 0);
        while let [member, rest @ ..] = members {
            let group = &mut group_of_member[*member as usize];
            if *group != parent {
                parent = *group;
                child = self.groups[parent as usize].child;
                if child < first_new {
                    child = self.groups.len() as u32;
                    self.groups[parent as usize].child = child;
                    self.groups.push(Group { parent, label, child: 0 });
                }
            }
            *group = child;
            members = rest;
        }
    }

    /// Replaces `labels` by those of the sets that hold `group`, the latest first.
    pub fn labels(&self, mut group: u32, labels: &mut Vec<u32>) {
        let groups = &self.groups[..];
        labels.clear();
        while group != 0 {
            labels.push(groups[group as usize].label);
            group = groups[group as usize].parent;
        }
    }
}
