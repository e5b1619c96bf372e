use approx::{assert_abs_diff_eq, assert_relative_eq};

use super::batch::{Batch, flat_mut};
use super::data::Vocabulary;
use super::parameter::Step;
use super::*;
use crate::context::{Scorer, Scores};
use crate::text::{InputFormat, ReadOptions, Reader};

struct Fixture {
    types: Types,
    vocabulary: Vocabulary,
    examples: Vec<Example>,
    network: Network,
}

fn fixture(layers: usize) -> Fixture {
    let reader = Reader::from_files(["testset/relative.conllu"], ReadOptions::default());
    let sentences: Vec<Sentence> = reader.take(4).map(Result::unwrap).collect();
    let mut shape = Shape {
        embedding: 16,
        hidden: 16,
        layers,
        arc: 16,
        label: 16,
        relations: Vec::new(),
        tags: Shape::default_tags(),
        slips: true,
    };
    let mut types = Types::default();
    sentences.iter().for_each(|sentence| targets::add_relations(sentence, &mut shape).unwrap());
    let mut examples = examples(&mut types, &sentences, &shape);
    for (at, target) in examples.iter_mut().flat_map(|example| &mut example.targets).enumerate() {
        target.slip = Some(at % 3 == 0);
    }
    let vocabulary = types.vocabulary(None);
    let network = Network::new(shape, &vocabulary, None, 0.01, &mut Rng::with_seed(1));
    Fixture { types, vocabulary, examples, network }
}

/// Moves each matrix a little along its gradient and compares the change in the loss with the
/// gradient's length. Returns how many matrices had a gradient.
fn check_gradients(Fixture { types, vocabulary, examples, mut network }: Fixture) -> usize {
    // A fresh network's states are so small that some gradients would drown in rounding.
    network.table.value *= 6.0;
    network.parameters().into_iter().for_each(|parameter| parameter.value *= 1.5);
    let batch = Batch::new(examples.iter().collect());
    let loss =
        |network: &mut Network| network.learn(&batch, &types, &vocabulary, 0.2, &mut Rng::with_seed(2));
    loss(&mut network);
    let mut gradients: Vec<_> =
        network.parameters().iter().map(|parameter| parameter.gradient.clone()).collect();
    let mut embeddings = ndarray::Array2::zeros(network.table.value.dim());
    for (&row, &start) in &network.table.touched {
        flat_mut(&mut embeddings)[row as usize * 16..][..16]
            .copy_from_slice(&network.table.gradients[start..start + 16]);
    }
    gradients.push(embeddings);
    let mut checked = 0;
    for (index, gradient) in gradients.iter().enumerate() {
        let length = gradient.iter().map(|slope| slope * slope).sum::<f32>().sqrt();
        if length < 0.05 {
            continue;
        }
        let step = 0.004 / length.sqrt();
        let mut moved = |by: f32| {
            match network.parameters().get_mut(index) {
                Some(parameter) => parameter.value.scaled_add(by / length, gradient),
                None => network.table.value.scaled_add(by / length, gradient),
            }
            loss(&mut network)
        };
        let (above, below, _) = (moved(step), moved(-2.0 * step), moved(step));
        assert_relative_eq!((above - below) / (2.0 * step), length, max_relative = 0.03, epsilon = 0.01);
        checked += 1;
    }
    checked
}

#[test]
fn parsing_gradients_match_finite_differences() {
    assert_eq!(check_gradients(fixture(2)), 19);
}

#[test]
fn pretraining_gradients_match_finite_differences() {
    let mut fixture = fixture(1);
    fixture.examples.iter_mut().for_each(|example| example.targets.clear());
    assert_eq!(check_gradients(fixture), 9);
}

#[test]
fn the_integer_network_has_the_loss_of_its_floating_point_twin() {
    let Fixture { types, vocabulary, mut examples, mut network } = fixture(2);
    examples
        .iter_mut()
        .flat_map(|example| &mut example.targets)
        .for_each(|target| (target.tags, target.slip) = Default::default());
    let batch = Batch::new(examples.iter().collect());
    let mut random = Rng::with_seed(0);
    for number in 1..30 {
        network.learn(&batch, &types, &vocabulary, 0.0, &mut random);
        network.update(Step { rate: 0.01, number, scale: 0.03, decay: 0.0 }, 0.1);
    }
    let model = Model::from_bytes(&network.model(&vocabulary).to_bytes(), "model").unwrap();
    let inputs: Vec<_> = types.words.iter().map(|word| model.embed(word)).collect();
    let (mut scorer, mut scores, mut relations, mut loss) =
        (Scorer::default(), Scores::default(), Vec::new(), 0.0);
    scorer.read(
        &model,
        examples.iter().map(|example| example.words.iter().map(|&word| &*inputs[word as usize])),
    );
    for (index, example) in examples.iter().enumerate() {
        scorer.score(&model, index, &mut scores);
        for (word, target) in example.targets.iter().enumerate() {
            scores.relations(&model, target.head.likeliest(), word, &mut relations);
            loss -= scores.heads(word)[target.head.likeliest()] + relations[target.relation.likeliest()];
        }
    }
    assert_abs_diff_eq!(loss, network.learn(&batch, &types, &vocabulary, 0.0, &mut random), epsilon = 0.2);
}

#[test]
fn a_teachers_doubts_are_learned_but_for_those_that_break_agreement() {
    let text = "1\tОкно\t_\t_\t_\t_\t2\tobj\t_\tRelations=obj:0.5,nsubj:0.3,obl:0.2\n\
        2\tразбил\t_\t_\t_\t_\t0\troot\t_\tHeads=0:0.6,3:0.4\n\
        3\tмяч\t_\t_\t_\t_\t2\tnsubj\t_\t_\n\
        4\tутром\t_\t_\t_\t_\t2\tobl\t_\t_\n\n";
    let sentence = |text: &str| Reader::from_text(text, InputFormat::Conllu).next().unwrap().unwrap();
    let mut trainer = Trainer::new(Settings::default()).unwrap();
    trainer.add_parsed(&sentence(text)).unwrap();
    trainer.label_text(&trainer.types.vocabulary(None), &mut |_| {});
    assert_eq!(trainer.shape.relations, ["obj", "root", "nsubj", "obl"]);
    let targets = &trainer.text[0].targets;
    assert_eq!(targets[0].relation.0, [(0, 225), (3, 30), (0, 0)]);
    assert_eq!(targets[1].head.0, [(1, 204), (2, 51), (0, 0)]);
    let refusal = trainer.add_parsed(&sentence(&text.replace("0.4", "much"))).unwrap_err().to_string();
    assert!(refusal.contains(":2") && refusal.contains("3:much"), "{refusal}");
}
