//! Any pattern that compiles must search, over all readings over a tree and over its enhanced graph.
#![no_main]

use hurma::{InputFormat, Patterns, Reader, Search, SearchOptions, Sentence};

const TREE: &str = "1\tВ\tв\tADP\t_\t_\t3\tcase\t_\t_
2\tновой\tновый\tADJ\t_\tCase=Loc|Gender=Fem\t3\tamod\t_\t_
3\tпечи\tпечь\tNOUN\t_\tCase=Loc|Gender=Fem\t5\tobl\t_\t_
4\tстали\tстать\tVERB\t_\tNumber=Plur\t0\troot\t_\t_
5\tпечь\tпечь\tVERB\t_\tVerbForm=Inf\t4\txcomp\t_\t_
6\tхлеб\tхлеб\tNOUN\t_\tCase=Acc\t5\tnsubj:pass\t_\t_
7\t.\t.\tPUNCT\t_\t_\t4\tpunct\t_\t_
";

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    let Ok(patterns) = Patterns::new(pattern) else { return };
    let sentence = Sentence::from_tokens("В очень новой печи стали печь хлѣбъ .".split(' ')).unwrap();
    assert!(patterns.find(&sentence).iter().all(|found| found.to_json().starts_with('{')));

    for enhanced in [false, true] {
        let mut options = SearchOptions::default();
        (options.trust_tags, options.enhanced) = (true, enhanced);
        // Only a pattern with links can follow the enhanced graph.
        let Ok(search) = Search::new(Patterns::new(pattern).unwrap(), options) else {
            return assert!(enhanced);
        };
        let tree = Reader::from_text(TREE, InputFormat::Conllu).map(Result::unwrap).collect();
        let searched = search.find(tree, |matches| {
            assert!(matches.iter().all(|found| found.to_json().contains("\"phrases\"")));
            Ok(())
        });
        searched.unwrap();
    }
});
