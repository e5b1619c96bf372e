//! Slips, typos and `proofread`.
