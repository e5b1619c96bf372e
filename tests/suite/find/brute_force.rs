//! Patterns with operators against a matcher that tries every word for every terminal. It shares no
//! code with the real one: it makes the pattern's text from its own description of it.

use fastrand::Rng;
use hurma::{InputFormat, Patterns, Reader, Search, SearchOptions};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct Word {
    form: &'static str,
    lemma: &'static str,
    upos: &'static str,
    case: Option<&'static str>,
    head: Option<usize>,
    relation: &'static str,
    /// The heads and relations that operators follow: the one in the tree, and any that DEPS adds.
    links: Vec<(usize, &'static str)>,
}

/// Its text, what it asks of a word, and whether it is marked `case+`.
type Terminal = (&'static str, fn(&Word) -> bool, bool);
const TERMINALS: [Terminal; 12] = [
    ("", |_| true, false),
    ("", |_| true, false),
    ("", |_| true, false),
    (";noun;", |word| word.upos == "NOUN", false),
    ("а|б", |word| word.lemma != "в", false),
    (r#""Ёж"|в"#, |word| word.form == "ёж" || word.lemma == "в", false),
    ("/[аб]/;noun|verb", |word| word.lemma != "в" && word.upos != "ADJ", false),
    (r#"/"еж.+"/;;case+"#, |word| word.form != "ёж", true),
    (r#"/а|б./|/".*И"/"#, |word| word.lemma == "а" || word.form == "Ежи", false),
    (";;case=-i", |word| word.case != Some("Nom"), false),
    (";;case+", |_| true, true),
    (";noun|adj;case+", |word| word.upos != "VERB", true),
];
const RELATIONS: [(&str, &[&str]); 4] = [
    ("", &["obj", "nsubj", "nsubj:pass"]),
    ("nsubj", &["nsubj"]),
    ("nsubj:*", &["nsubj", "nsubj:pass"]),
    ("obj|nsubj:pass", &["obj", "nsubj:pass"]),
];

struct Node {
    terminal: Terminal,
    /// Its own number, or that of an earlier node whose capture it repeats.
    name: usize,
    from: usize,
    reach: &'static str,
    order: &'static str,
    relations: &'static [&'static str],
    /// The node after the nearest `!` that it stands under, or 0.
    group: usize,
}

/// Adds a node with some that start from it, and returns their text.
fn random_chain(random: &mut Rng, nodes: &mut Vec<Node>, mut node: Node) -> String {
    let (index, group) = (nodes.len(), node.group);
    let earlier: Vec<usize> = (0..index).filter(|&other| nodes[other].group == 0).collect();
    node.name =
        random.choice(earlier).filter(|_| random.u8(..6) == 0).map_or(index, |other| nodes[other].name);
    let capture = if group == 0 || node.name != index { format!("{}:", node.name) } else { String::new() };
    let mut text = format!("[{capture}{}]", node.terminal.0);
    nodes.push(node);
    while nodes.len() < 5 && (nodes.len() == 1 || random.u8(..5) < 2) {
        let reach = ["", ">", ">", ">>", "<", "<<", "$"][random.usize(..7)];
        let order = ["+", "++", "-", "--", "", "", "", "", "", ""]
            [random.usize(..if reach.is_empty() { 4 } else { 10 })];
        let (names, relations) =
            RELATIONS[if reach.is_empty() || reach == "$" || random.bool() { 0 } else { random.usize(..4) }];
        let (denied, terminal) = (random.u8(..4) == 0, TERMINALS[random.usize(..TERMINALS.len())]);
        let group = if denied { nodes.len() } else { group };
        let next = random_chain(
            random,
            nodes,
            Node { terminal, name: 0, from: index, reach, order, relations, group },
        );
        let signs = if reach.is_empty() { order.replace('+', ".") } else { format!("{reach}{order}{names}") };
        text += &format!(" {}{signs} ({next})", if denied { "!" } else { "" });
    }
    text
}

fn random_tree(random: &mut Rng, enhanced: bool) -> Vec<Word> {
    let mut order: Vec<usize> = (0..random.usize(2..7)).collect();
    random.shuffle(&mut order);
    let word = |index: usize| {
        let rank = order.iter().position(|&other| other == index).unwrap();
        let head = (rank > 0).then(|| order[random.usize(..rank)]);
        let relation = if rank > 0 { RELATIONS[0].1[random.usize(..3)] } else { "root" };
        let added = (random.usize(..order.len()), RELATIONS[0].1[random.usize(..3)]);
        let added = Some(added).filter(|added| enhanced && added.0 != index && random.bool());
        Word {
            form: ["ёж", "ежа", "Ежи"][random.usize(..3)],
            lemma: ["а", "б", "в"][random.usize(..3)],
            upos: ["NOUN", "ADJ", "VERB"][random.usize(..3)],
            case: [None, Some("Nom"), Some("Acc")][random.usize(..3)],
            head,
            relation,
            links: head.map(|head| (head, relation)).into_iter().chain(added).collect(),
        }
    };
    (0..order.len()).map(word).collect()
}

fn stands(node: &Node, words: &[Word], from: usize, to: usize) -> bool {
    let heads = |word: usize| words[word].links.iter().map(|link| link.0);
    let named = |word: usize| {
        words[word].links.iter().filter(|link| node.relations.contains(&link.1)).map(|link| link.0)
    };
    // The word itself and all that is above it.
    let upward = |word: usize| {
        let higher = |found: Vec<usize>, _| {
            (0..words.len())
                .filter(|&up| found.iter().any(|&low| low == up || heads(low).any(|head| head == up)))
                .collect()
        };
        words.iter().fold(vec![word], higher)
    };
    let reached = match node.reach {
        ">" => named(to).any(|head| head == from),
        ">>" => named(to).any(|head| upward(head).contains(&from)),
        "<" => named(from).any(|head| head == to),
        "<<" => upward(from).into_iter().any(|word| named(word).any(|head| head == to)),
        "$" => heads(from).any(|head| heads(to).any(|other| other == head)),
        _ => true,
    };
    let ordered = match node.order {
        "+" => to == from + 1,
        "++" => to > from,
        "-" => to + 1 == from,
        "--" => to < from,
        _ => true,
    };
    reached && ordered
}

/// Every way to give words to a group's nodes, beside those `given` to the groups around it.
fn assignments(
    nodes: &[Node],
    words: &[Word],
    group: usize,
    given: &[Option<usize>],
) -> Vec<Vec<Option<usize>>> {
    let own: Vec<usize> = (0..nodes.len()).filter(|&node| nodes[node].group == group).collect();
    let assignment = |number: usize| {
        let mut all = given.to_vec();
        (0..)
            .zip(&own)
            .for_each(|(digit, &node)| all[node] = Some(number / words.len().pow(digit) % words.len()));
        all
    };
    let holds = |all: &Vec<Option<usize>>| {
        let word = |node: usize| all[node].unwrap();
        let fits = |&node: &usize| {
            let mut others = own.iter().chain([&nodes[group].from]);
            nodes[node].terminal.1(&words[word(node)])
                && (node == 0 || stands(&nodes[node], words, word(nodes[node].from), word(node)))
                && word(node) == word(nodes[node].name)
                && others.all(|&other| nodes[other].name == nodes[node].name || word(other) != word(node))
        };
        let cases: Vec<_> = (0..nodes.len())
            .filter(|&node| nodes[node].terminal.2)
            .filter_map(|node| words[all[node]?].case)
            .collect();
        let mut denied =
            (1..nodes.len()).filter(|&node| nodes[node].group == node && own.contains(&nodes[node].from));
        own.iter().all(fits)
            && cases.iter().all(|case| *case == cases[0])
            && denied.all(|inner| assignments(nodes, words, inner, all).is_empty())
    };
    (0..words.len().pow(own.len() as u32)).map(assignment).filter(holds).collect()
}

/// Compares one random case, and returns its number of matches.
fn compare(seed: u64) -> usize {
    let (mut random, mut nodes) = (Rng::with_seed(seed), Vec::new());
    let terminal = TERMINALS[random.usize(..TERMINALS.len())];
    let first = Node { terminal, name: 0, from: 0, reach: "", order: "", relations: &[], group: 0 };
    let pattern = random_chain(&mut random, &mut nodes, first);
    let enhanced = random.bool() && nodes.iter().any(|node| !node.reach.is_empty());
    let words = random_tree(&mut random, enhanced);
    let row = |(id, Word { form, lemma, upos, case, head, relation, links }): (usize, &Word)| {
        let (feats, head) =
            (case.map_or("_".to_owned(), |case| format!("Case={case}")), head.map_or(0, |head| head + 1));
        let links = links.iter().map(|(head, relation)| format!("{}:{relation}", head + 1));
        let deps =
            (head == 0).then(|| "0:root".to_owned()).into_iter().chain(links).collect::<Vec<_>>().join("|");
        format!("{id}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t{head}\t{relation}\t{deps}\t_\n")
    };
    let conllu: String = (1..).zip(&words).map(row).collect();
    let captured = |all: Vec<Option<usize>>| -> Vec<usize> {
        (0..nodes.len()).filter(|&node| nodes[node].name == node).filter_map(|node| all[node]).collect()
    };
    let mut expected: Vec<_> =
        assignments(&nodes, &words, 0, &vec![None; nodes.len()]).into_iter().map(captured).collect();
    let (mut options, mut found) = (SearchOptions::default(), Vec::<Vec<usize>>::new());
    (options.trust_tags, options.enhanced) = (true, enhanced);
    let sentences = Reader::from_text(&conllu, InputFormat::Conllu).map(Result::unwrap).collect();
    let search = Search::new(Patterns::new(&pattern).unwrap(), options).unwrap();
    let searched = search.find(sentences, |matches| {
        found.extend(matches.iter().map(|one| one.tokens().iter().map(|word| word.token).collect()));
        Ok(())
    });
    searched.unwrap();
    expected.sort();
    found.sort();
    assert_eq!(found, expected, "{pattern} on\n{conllu}");
    found.len()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_matcher_finds_what_brute_force_does(seed: u64) {
        compare(seed);
    }
}

#[test]
fn random_cases_often_match() {
    assert!((0..300).filter(|&seed| compare(seed) > 0).count() > 50);
}
