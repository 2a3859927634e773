//! Times alloy's `dyn-abi` on the rows that arrive as JSON, from hex text to decoded values.
//! For each row it prints the median nanoseconds for one input, and the values, to be checked.
use alloy_dyn_abi::{DynSolEvent, DynSolType, DynSolValue, Specifier};
use alloy_json_abi::{Event, Function, Param};
use alloy_primitives::{hex, B256};
use serde_json::{from_value, json, Value};
use std::{collections::HashMap, hint::black_box, io, time::Instant};

const ROUNDS: usize = 9;
const ROUND_MS: u128 = 40;

struct Input {
    topics: Vec<String>,
    data: String,
}

type Decoder = Box<dyn Fn(&Input) -> Vec<DynSolValue>>;

fn tuple_of(parameters: &[Param]) -> DynSolType {
    DynSolType::Tuple(parameters.iter().map(|p| p.resolve().unwrap()).collect())
}

fn decode(tuple: &DynSolType, data: &[u8]) -> Vec<DynSolValue> {
    match tuple.abi_decode_params(data).unwrap() {
        DynSolValue::Tuple(values) => values,
        _ => unreachable!("a tuple decodes to a tuple"),
    }
}

/// Like the other rivals, it has its items ready in a map, where the first of a selector wins.
fn decoder_for(row: &Value) -> Decoder {
    if let Ok(events) = from_value::<Vec<Event>>(row["events"].clone()) {
        let by_topic: HashMap<(B256, usize), DynSolEvent> = (events.iter().rev())
            .map(|event| ((event.selector(), event.num_topics()), event.resolve().unwrap()))
            .collect();
        return Box::new(move |log| {
            let topics: Vec<B256> = log.topics.iter().map(|t| t.parse().unwrap()).collect();
            let event = &by_topic[&(topics[0], topics.len())];
            let data = hex::decode(&log.data).unwrap();
            let mut decoded = event.decode_log_parts(topics, &data).unwrap();
            decoded.indexed.append(&mut decoded.body);
            decoded.indexed
        });
    }
    if let Ok(functions) = from_value::<Vec<Function>>(row["functions"].clone()) {
        let by_selector: HashMap<[u8; 4], DynSolType> = (functions.iter().rev())
            .map(|function| (function.selector().0, tuple_of(&function.inputs)))
            .collect();
        return Box::new(move |call| {
            let data = hex::decode(&call.data).unwrap();
            decode(&by_selector[&data[..4]], &data[4..])
        });
    }
    let tuple = tuple_of(&from_value::<Vec<Param>>(row["parameters"].clone()).unwrap());
    Box::new(move |input| decode(&tuple, &hex::decode(&input.data).unwrap()))
}

fn plain(value: &DynSolValue) -> Value {
    match value {
        DynSolValue::Bool(flag) => json!(flag),
        DynSolValue::Int(integer, _) => json!(integer.to_string()),
        DynSolValue::Uint(integer, _) => json!(integer.to_string()),
        DynSolValue::String(text) => json!(text),
        DynSolValue::Array(all) | DynSolValue::FixedArray(all) | DynSolValue::Tuple(all) => {
            all.iter().map(plain).collect()
        }
        binary => json!(hex::encode_prefixed(binary.abi_encode_packed())),
    }
}

fn measure(row: &Value) -> Value {
    let decoder = decoder_for(row);
    let inputs: Vec<Input> = (row["inputs"].as_array().unwrap().iter())
        .map(|input| Input {
            topics: from_value(input["topics"].clone()).unwrap_or_default(),
            data: from_value(input["data"].clone()).unwrap(),
        })
        .collect();
    let mut samples: Vec<f64> = (0..ROUNDS)
        .map(|_| {
            let (start, mut count) = (Instant::now(), 0);
            while start.elapsed().as_millis() < ROUND_MS {
                inputs.iter().for_each(|input| drop(black_box(decoder(input))));
                count += inputs.len();
            }
            start.elapsed().as_nanos() as f64 / count as f64
        })
        .collect();
    samples.sort_by(f64::total_cmp);
    let results: Vec<Value> = (inputs.iter())
        .map(|input| decoder(input).iter().map(plain).collect())
        .collect();
    json!({ "ns": samples[ROUNDS / 2], "results": results })
}

fn main() {
    let rows: Vec<Value> = serde_json::from_reader(io::stdin().lock()).unwrap();
    println!("{}", rows.iter().map(measure).collect::<Value>());
}
