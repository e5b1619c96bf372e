use std::collections::BTreeSet;

use super::*;
use crate::context::train::{Settings, examples, targets};
use crate::text::{InputFormat, Reader, Sentence};

/// Each row is a form, a part of speech, features, a head and a relation.
fn sentence(rows: &[&str]) -> Sentence {
    let line = |(at, row): (usize, &&str)| {
        let [form, upos, feats, head, relation] = row.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        format!("{}\t{form}\t_\t{upos}\t_\t{feats}\t{head}\t{relation}\t_\t_\n", at + 1)
    };
    let text: String = rows.iter().enumerate().map(line).collect();
    Reader::from_text(&(text + "\n"), InputFormat::Conllu).next().unwrap().unwrap()
}

/// The words that were written as slips, and the spoiled sentences, in many tries.
fn spoil(rows: &[&str]) -> (BTreeSet<String>, Vec<(Vec<String>, Example)>) {
    let (sentence, mut types) = (sentence(rows), Types::default());
    let mut shape = Settings::default().shape().unwrap();
    targets::add_relations(&sentence, &mut shape).unwrap();
    let good = examples(&mut types, &[sentence], &shape);
    let copies = vec![&good[0]; 600];
    let spoiled = Spoiler::new(&types, &shape, copies.iter().copied()).spoil(&copies, &mut Rng::with_seed(1));
    let words: Vec<&Word> = types.words.iter().chain(&spoiled.new_types).collect();
    let (mut slips, mut sentences) = (BTreeSet::new(), Vec::new());
    for example in spoiled.examples {
        let forms: Vec<String> =
            example.words.iter().map(|&word| words[word as usize].spelling.clone()).collect();
        let marked = forms.iter().zip(&example.targets).filter(|(_, target)| target.slip == Some(true));
        slips.extend(marked.map(|(form, _)| form.clone()));
        sentences.push((forms, example));
    }
    (slips, sentences)
}

#[test]
fn no_sentence_is_spoiled_into_a_good_one() {
    let (slips, _) = spoil(&[
        "Суд NOUN Animacy=Inan|Case=Nom|Gender=Masc|Number=Sing 2 nsubj",
        "принял VERB Gender=Masc|Number=Sing|VerbForm=Fin 0 root",
        "решение NOUN Animacy=Inan|Case=Acc|Gender=Neut|Number=Sing 2 obj",
    ]);
    assert!(slips.contains("приняла") && slips.contains("решению"), "{slips:?}");
    assert!(!slips.contains("приняло"), "{slips:?}");
}

#[test]
fn heads_are_renumbered_when_signs_are_lost() {
    let (slips, sentences) = spoil(&[
        "Да PART _ 5 discourse",
        ", PUNCT _ 1 punct",
        "к ADP _ 4 case",
        "дому NOUN Animacy=Inan|Case=Dat|Gender=Masc|Number=Sing 5 obl",
        "иди VERB Number=Sing|VerbForm=Fin 0 root",
        ". PUNCT _ 5 punct",
    ]);
    assert!(slips.contains("дома") || slips.contains("домом"), "{slips:?}");
    assert!(sentences.iter().any(|(forms, _)| forms.len() == 4));
    for (forms, example) in sentences {
        assert_eq!(forms[example.targets[0].head.likeliest()], "иди");
    }
}
