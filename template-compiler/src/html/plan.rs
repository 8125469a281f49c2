//! From the states of every node to one escaper for each print.

use super::escaper::{Check, Core, Escaper, Guard, Subject};
use super::graph::{Graph, Node, Op};
use super::guards::Checks;
use super::log::{Log, Problem, Region};
use super::state::State;
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::program::Stmt;

/// What to change in a program. Everything is listed by node.
pub struct Plan {
    /// The first node of each statement, in reading order.
    pub statements: Vec<usize>,
    /// For prints and filtered bodies that can be reached.
    pub steps: Vec<Option<Step>>,
    pub guards: Vec<Vec<(usize, Guard)>>,
    /// The guards that end the program.
    pub last: Vec<Guard>,
}

#[derive(Clone)]
pub enum Step {
    Print(Escaper),
    /// The body is filtered unescaped, and the result is escaped by this.
    FilterFirst(Escaper),
    /// The body is escaped in place, and the filter's result is written by this. The flag says if that is in plain
    /// HTML, where entities are all the protection that a filter's arguments need.
    FilterLast(Escaper, bool),
}

const AMBIGUOUS_HELP: &str = "let every branch and round before it close the tags and quotes that it opens, or move \
    the print into the branches, so that each copy has one place";

impl Plan {
    pub fn new(body: &[Stmt], start: Pos) -> Result<Self, Diagnostic> {
        let mut graph = Graph::new(body, start);
        let mut log = Log::default();
        graph.solve(&mut log).map_err(placed)?;
        let mut steps = Vec::new();
        for &id in &graph.statements {
            let node = &graph.nodes[id];
            match node.op {
                _ if node.states.is_empty() => {}
                Op::Print(printing) if !printing.raw => {
                    steps.push((id, Step::Print(join(node, &mut log)?), node.regions.clone()));
                }
                Op::Filter(_) => steps.push(filter(&graph, id, &mut log)?),
                _ => {}
            }
        }
        let checks = Checks::new(&graph, &log.needs).map_err(placed)?;
        let mut guards = checks.place(&graph).map_err(placed)?;
        let mut last: Vec<Guard> = std::mem::take(&mut guards[graph.end]).into_iter().map(|(_, guard)| guard).collect();
        if !graph.nodes[graph.end].states.iter().all(State::is_finished) {
            last.push(Guard::Unfinished);
        }
        let mut by_node = vec![None; graph.nodes.len()];
        for (id, mut step, regions) in steps {
            let (Step::Print(escaper) | Step::FilterFirst(escaper) | Step::FilterLast(escaper, _)) = &mut step;
            escaper.guarded = regions.into_iter().any(|region| checks.judges(region));
            by_node[id] = Some(step);
        }
        Ok(Self { steps: by_node, guards, last, statements: graph.statements })
    }
}

fn placed((pos, problem): (Pos, &Problem)) -> Diagnostic {
    Diagnostic::new(pos, problem.message).help(problem.help)
}

/// The one escaper that serves every state of a print.
fn join(node: &Node<'_>, log: &mut Log) -> Result<Escaper, Diagnostic> {
    // The start of a URL joins a path, and a path a query, but the start no query: it comes first, and meets all.
    let mut choices: Vec<Escaper> = Vec::new();
    for choice in &node.choices {
        let escaper = choice.clone().map_err(|problem| placed((node.pos, problem)))?;
        choices.insert(choices.partition_point(|earlier| earlier.core as u8 <= escaper.core as u8), escaper);
    }
    let mut joined = choices.first().cloned().unwrap_or_default();
    for other in &choices {
        let conflict = choices.first().filter(|first| first.join(other).is_none());
        joined = joined.join(other).filter(|_| conflict.is_none()).ok_or_else(|| {
            let (one, other) = (conflict.unwrap_or(&joined).place(), other.place());
            let message =
                format!("this value cannot be escaped: it is in {one} on one path, and in {other} on another");
            Diagnostic::new(node.pos, message).help(AMBIGUOUS_HELP)
        })?;
    }
    if joined.core == Core::Href && choices.iter().any(|choice| choice.core == Core::Url) {
        if node.regions.is_empty() {
            joined.core = Core::Url;
        }
        log.needs.extend(node.regions.iter().map(|&region| (region, Check::of(Subject::Url))));
    }
    Ok(joined)
}

fn filter(graph: &Graph<'_>, id: usize, log: &mut Log) -> Result<(usize, Step, Vec<Region>), Diagnostic> {
    let (node, value, in_place) = (&graph.nodes[id], &graph.nodes[id + 1], &graph.nodes[id + 2]);
    if in_place.states.is_empty() {
        return Ok((id, Step::FilterFirst(join(value, log)?), value.regions.clone()));
    }
    let (end, past) = node.body.unwrap_or_default();
    let edges = || node.states.iter().chain(&graph.nodes[end].states);
    let quoted = node.states[0].in_value();
    if !value.states.is_empty() || node.states.iter().any(|state| state.in_value() != quoted) {
        let message = "this block cannot be escaped: it is in different kinds of place on different paths";
        return Err(Diagnostic::new(node.pos, message).help(AMBIGUOUS_HELP));
    }
    let plain = edges().all(State::is_plain);
    let regions: Vec<Region> = node.states.iter().filter_map(State::region).collect();
    let inside = |state: &State| state.in_value().is_some() && state.region().is_none_or(|r| regions.contains(&r));
    let prints = |node: &Node<'_>| matches!(node.op, Op::Print(printing) if !printing.raw);
    let has_prints = graph.nodes[end..past].iter().any(prints);
    let escaper = match quoted {
        // The filter may write a quote, or a blank.
        Some(true) if edges().all(inside) => Escaper::from(Core::Filtered),
        Some(false) if edges().all(|state| inside(state) && state.in_value() == quoted) => {
            log.needs.extend(regions.iter().map(|&region| (region, Check::filled())));
            Escaper::from(Core::FilteredUnquoted)
        }
        _ => Escaper::from(Core::Raw),
    };
    if has_prints {
        for state in node.states.iter().filter(|state| state.in_scheme()) {
            log.needs.extend(state.region().map(|region| (region, Check::of(Subject::Url))));
        }
    }
    Ok((id, Step::FilterLast(escaper, plain), if has_prints { regions } else { Vec::new() }))
}
