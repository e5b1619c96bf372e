//! A YAML tree as bytes that are read many times faster. The build packs the built-in grammar so.

use super::yaml::Node;

const NULL: u8 = 0;
const TEXT: u8 = 1;
const LIST: u8 = 2;
const MAP: u8 = 3;

#[cfg_attr(not(test), allow(dead_code, reason = "the build script calls it"))]
pub(crate) fn pack(node: &Node, bytes: &mut Vec<u8>) {
    fn open(kind: u8, length: usize, bytes: &mut Vec<u8>) {
        bytes.push(kind);
        bytes.extend((length as u32).to_le_bytes());
    }
    match node {
        Node::Null => open(NULL, 0, bytes),
        Node::Text(text) => {
            open(TEXT, text.len(), bytes);
            bytes.extend(text.as_bytes());
        }
        Node::List(nodes) => {
            open(LIST, nodes.len(), bytes);
            nodes.iter().for_each(|node| pack(node, bytes));
        }
        Node::Map(entries) => {
            open(MAP, entries.len(), bytes);
            for (key, node) in entries {
                pack(&Node::Text(key.clone()), bytes);
                pack(node, bytes);
            }
        }
    }
}

/// Takes a tree off the front of `bytes`; `None` if there is none.
pub(crate) fn unpack(bytes: &mut &[u8]) -> Option<Node> {
    let kind = *bytes.split_off_first()?;
    let length = u32::from_le_bytes(bytes.split_off(..4)?.try_into().ok()?) as usize;
    Some(match kind {
        TEXT => Node::Text(std::str::from_utf8(bytes.split_off(..length)?).ok()?.to_owned()),
        LIST => Node::List((0..length).map(|_| unpack(bytes)).collect::<Option<_>>()?),
        MAP => {
            let mut entries = Vec::with_capacity(length);
            for _ in 0..length {
                let Node::Text(key) = unpack(bytes)? else { return None };
                entries.push((key, unpack(bytes)?));
            }
            Node::Map(entries)
        }
        _ => Node::Null,
    })
}
