//! Verdicts and values, against toml-test and against the `toml` crate.

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use serde_json::{Value as Json, json};

fn cases() -> Vec<Json> {
    let corpus = env::var_os("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS names the corpus");
    let lines = fs::read_to_string(Path::new(&corpus).join("toml/cases.jsonl")).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Gives each float and each time one spelling, since toml-test compares them by value.
fn normalized(json: &Json) -> Json {
    match (json["type"].as_str(), json["value"].as_str(), json) {
        (Some("float"), Some(text), _) => {
            json!(["float", text.parse::<f64>().unwrap().to_string()])
        }
        (Some(tag), Some(text), _) if tag.contains("time") => {
            let mut datetime: toml_crate::value::Datetime = text.parse().unwrap();
            let time = datetime.time.as_mut().unwrap();
            time.second.get_or_insert(0);
            time.nanosecond.get_or_insert(0);
            let text = datetime.to_string().replace("+00:00", "Z").replace("-00:00", "Z");
            json!([tag, text])
        }
        (_, _, Json::Object(it)) => it.iter().map(|(key, it)| (key, normalized(it))).collect(),
        (_, _, Json::Array(elements)) => elements.iter().map(normalized).collect(),
        _ => json.clone(),
    }
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn the_command_passes_toml_test() {
    let cases = cases();
    assert_eq!(cases.len(), 530);
    for case in cases {
        let file = match case["text"].as_str() {
            Some(text) => text.into(),
            None => serde_json::from_value::<Vec<u8>>(case["bytes"].clone()).unwrap(),
        };
        let (name, run) = (&case["name"], crate::command::run(&["--json"], &file));
        if case["valid"] == true {
            assert_eq!((run.status, &*run.errors), (0, ""), "{name}");
            let value = serde_json::from_str(&run.output).unwrap();
            assert_eq!(normalized(&value), normalized(&case["value"]), "{name}");
        } else {
            assert_eq!((run.status, &*run.output), (1, ""), "{name}");
            assert!(run.errors.contains("--> a.toml:"), "{name}: {}", run.errors);
        }
    }
}

fn tagged_by_the_crate(value: &toml_crate::Value) -> Json {
    use toml_crate::Value::*;
    let (tag, text) = match value {
        Table(it) => return it.iter().map(|(key, it)| (key, tagged_by_the_crate(it))).collect(),
        Array(elements) => return elements.iter().map(tagged_by_the_crate).collect(),
        String(string) => ("string", string.clone()),
        Integer(integer) => ("integer", integer.to_string()),
        Float(float) => ("float", float.to_string()),
        Boolean(boolean) => ("bool", boolean.to_string()),
        Datetime(it) if it.offset.is_some() => ("datetime", it.to_string()),
        Datetime(it) if it.time.is_none() => ("date-local", it.to_string()),
        Datetime(it) if it.date.is_none() => ("time-local", it.to_string()),
        Datetime(it) => ("datetime-local", it.to_string()),
    };
    json!({ "type": tag, "value": text })
}

/// Asserts that `parse`, `repair` and the crate agree on a text, and tells whether it is valid.
fn compare(text: &str) -> bool {
    let value = toml::parser().parse(text).map(|table| normalized(&toml::json::tagged(&table)));
    let expected =
        text.parse().map(|it| normalized(&tagged_by_the_crate(&toml_crate::Value::Table(it))));
    // The crate lets a key of three parts add to an array of tables, which the specification forbids.
    let is_disputed =
        |error: &str| error.starts_with("a dotted key") && error.contains("array of tables");
    if value.as_ref().is_err_and(|error| is_disputed(&error.to_string())) {
        return false;
    }
    assert_eq!(value.as_ref().ok(), expected.as_ref().ok(), "{text:?}: {value:?}, {expected:?}");
    assert_eq!(toml::parser().repair(text).errors.is_empty(), value.is_ok(), "{text:?}");
    value.is_ok()
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn the_crate_agrees_on_cases_with_one_character_changed() {
    let characters = Vec::from_iter("\n\r\t \"'\\#=.,[]{}_-+:019eExTZé\x7f".chars());
    let (mut rng, mut valid, mut all) = (Rng::with_seed(1), 0, 0);
    for case in cases().iter().filter(|case| case["valid"] == true) {
        for _ in 0..30 {
            let mut text = Vec::from_iter(case["text"].as_str().unwrap().chars());
            let start = rng.usize(..=text.len());
            let end = text.len().min(start + rng.usize(..2));
            text.splice(start..end, rng.choice(&characters).copied().filter(|_| rng.u8(..4) > 0));
            valid += usize::from(compare(&String::from_iter(text)));
            all += 1;
        }
    }
    assert!((all / 4..all * 3 / 4).contains(&valid), "{valid} of {all} are valid");
}

#[test]
fn the_crate_agrees_on_what_may_be_defined() {
    let (mut rng, mut valid) = (Rng::with_seed(1), 0);
    let path = |rng: &mut Rng| {
        Vec::from_iter((0..rng.usize(1..4)).map(|_| ["a", "b"][rng.usize(..2)])).join(".")
    };
    for _ in 0..3000 {
        let lines = (0..4).map(|_| match rng.u8(..8) {
            0..3 => format!("[{}]\n", path(&mut rng)),
            3 => format!("[[{}]]\n", path(&mut rng)),
            4 => format!("{} = [{{}}]\n", path(&mut rng)),
            5 => format!("{} = {{ {} = 1, a.b = 2 }}\n", path(&mut rng), path(&mut rng)),
            _ => format!("{} = 1\n", path(&mut rng)),
        });
        valid += usize::from(compare(&String::from_iter(lines)));
    }
    assert!((750..2250).contains(&valid), "{valid} are valid");
}
