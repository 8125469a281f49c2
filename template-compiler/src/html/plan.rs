//! From the states of every node to one escaper for each print.

use std::mem;

use super::ahead::Ahead;
use super::escaper::{Check, Core, Escaper, Guard, Subject};
use super::graph::{Graph, Node, Op};
use super::guards::Checks;
use super::log::{Log, Problem, Region};
use super::state::State;
use crate::diagnostic::Diagnostic;
use crate::position::Pos;

/// What to change in a program. Everything is listed by node.
pub struct Plan {
    /// The first node of each statement, in reading order.
    pub statements: Vec<usize>,
    /// For prints and filtered bodies that can be reached.
    pub steps: Vec<Option<Step>>,
    pub guards: Vec<Vec<(usize, Guard)>>,
    /// The guards that end the program.
    pub last: Vec<Guard>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone)]
pub enum Step {
    Print(Escaper),
    /// The body is filtered unescaped, and the result is escaped by this.
    FilterFirst(Escaper),
    /// The body is escaped in place, and the filter's result is written by this.
    FilterLast(Escaper, Surroundings),
}

/// What a filter that runs last must know of its body's place.
#[derive(Clone, Copy)]
pub struct Surroundings {
    /// Whether entities are all the protection that the filter's arguments need.
    pub is_plain: bool,
    /// Whether the body may hold a script's escapes.
    pub has_script: bool,
}

const AMBIGUOUS_HELP: &str = "let every branch and round before it close the tags and quotes that it opens, or move \
    the print into the branches, so that each copy has one place";

impl Plan {
    /// `log` is what solving `graph` has left.
    pub fn new(graph: Graph<'_>, mut log: Log) -> Result<Self, Diagnostic> {
        let (mut steps, mut warnings) = (Vec::new(), Vec::new());
        for &id in &graph.statements {
            let node = &graph.nodes[id];
            match node.op {
                _ if node.states.is_empty() => {}
                Op::Print(printing) if !printing.raw => {
                    steps.push((id, Step::Print(join(node, &mut log, &mut warnings)?), node.regions.clone()));
                }
                Op::Filter { value, body, .. } if graph.nodes[body].states.is_empty() => {
                    let value = &graph.nodes[value];
                    steps.push((id, Step::FilterFirst(join(value, &mut log, &mut warnings)?), value.regions.clone()));
                }
                Op::Filter { value, .. } => {
                    let (step, regions) = filter_last(&graph, node, &graph.nodes[value], &mut log)?;
                    steps.push((id, step, regions));
                }
                _ => {}
            }
        }
        let checks = Checks::new(&graph, &log.needs).map_err(placed)?;
        let mut guards = checks.place(&graph).map_err(placed)?;
        let mut last: Vec<Guard> = mem::take(&mut guards[graph.end]).into_iter().map(|(_, guard)| guard).collect();
        if !graph.nodes[graph.end].states.iter().all(State::is_finished) {
            last.push(Guard::Unfinished);
        }
        let (mut by_node, mut asks_for_first_line) = (vec![None; graph.nodes.len()], false);
        for (id, mut step, regions) in steps {
            if let Op::Filter { value, .. } = graph.nodes[id].op {
                // They go before the statement, as those of any print do.
                guards.swap(id, value);
            }
            let (Step::Print(escaper) | Step::FilterFirst(escaper) | Step::FilterLast(escaper, _)) = &mut step;
            // What may print attributes tells the guard itself whether it has printed a name.
            let tells = matches!(escaper.core, Core::Attributes | Core::MoreAttributes);
            escaper.guarded = !tells && regions.into_iter().any(|region| checks.judges(region));
            asks_for_first_line |= matches!(escaper.core, Core::MaybeFirstLine | Core::MaybeFirstLineOnly);
            by_node[id] = Some(step);
        }
        if asks_for_first_line {
            mark_first_lines(&graph, &mut guards);
        }
        Ok(Self { steps: by_node, guards, last, warnings, statements: graph.statements })
    }
}

pub fn placed((pos, problem): (Pos, &Problem)) -> Diagnostic {
    Diagnostic::new(pos, problem.message).help(problem.help)
}

/// Adds a step to each text that ends with the start tag of a `pre` or a `textarea`.
fn mark_first_lines(graph: &Graph<'_>, guards: &mut [Vec<(usize, Guard)>]) {
    for (node, guards) in graph.nodes.iter().zip(guards) {
        let Op::Text(text) = node.op else { continue };
        let starts_line = |state: &State| {
            let mut state = state.clone();
            state.feed(text, &mut Log::default());
            state.is_at_first_line()
        };
        if text.ends_with('>') && node.states.iter().any(starts_line) {
            guards.push((text.len(), Guard::FirstLine));
        }
    }
}

/// The one escaper that serves every state of a print.
fn join(node: &Node<'_>, log: &mut Log, warnings: &mut Vec<Diagnostic>) -> Result<Escaper, Diagnostic> {
    let mut choices: Vec<&Escaper> = Vec::new();
    for choice in &node.choices {
        let escaper = choice.as_ref().map_err(|problem| placed((node.pos, problem)))?;
        if !choices.contains(&escaper) {
            choices.push(escaper);
        }
    }
    let mut joined = match choices[..] {
        [] => return Ok(Escaper::default()),
        [only] => return Ok(only.clone()),
        [first, ..] => first.clone(),
    };
    let conflict = |one: &Escaper, other: &Escaper| {
        let mut places = [one.place(), other.place()];
        places.sort();
        let [(_, one), (_, other)] = places;
        let message = format!("this value cannot be escaped: it is in {one} on one path, and in {other} on another");
        Diagnostic::new(node.pos, message).help(AMBIGUOUS_HELP)
    };
    for (number, other) in choices.iter().enumerate() {
        // Every pair must agree: a URL's start joins its path, and its path its query, but its start no query.
        if let Some(one) = choices[..number].iter().find(|one| one.join(other).is_none()) {
            return Err(conflict(one, other));
        }
        joined = joined.join(other).ok_or_else(|| conflict(&joined, other))?;
    }
    let has = |core| choices.iter().any(|choice| choice.core == core);
    if joined.core == Core::Host && (has(Core::Url) || has(Core::Image)) {
        let (core, subject) = if has(Core::Url) { (Core::Url, Subject::Url) } else { (Core::Image, Subject::Image) };
        if node.regions.is_empty() {
            joined.core = core;
        }
        log.needs.extend(node.regions.iter().map(|&region| (region, Check::of(subject))));
    }
    if joined.core.is_in_query() && is_meant_for_a_path(node) {
        let message = "this value is in the path of a URL on one path, and in its query on another: it is escaped for \
            the query, so a `/` in it becomes `%2F`";
        warnings.push(Diagnostic::new(node.pos, message).help("move the print into the branches"));
    }
    Ok(joined)
}

/// Whether a print is in a URL's path in some state. Beside an `=` it is a parameter, whose `?` another branch wrote.
fn is_meant_for_a_path(node: &Node<'_>) -> bool {
    let in_path = |choice: &Escaper| choice.core.is_in_path();
    !matches!(node.op, Op::Print(printing) if printing.ahead.has(Ahead::EQUALS))
        && (node.states.iter().zip(&node.choices))
            .any(|(state, choice)| choice.as_ref().is_ok_and(in_path) && !state.follows_equals())
}

/// The step for a filtered body that is escaped in place, and the regions that its values are in.
fn filter_last(
    graph: &Graph<'_>,
    node: &Node<'_>,
    value: &Node<'_>,
    log: &mut Log,
) -> Result<(Step, Vec<Region>), Diagnostic> {
    let (end, past) = node.body.unwrap_or_default();
    let edges = || node.states.iter().chain(&graph.nodes[end].states);
    let quoted = node.states[0].in_value();
    if !value.states.is_empty() || node.states.iter().any(|state| state.in_value() != quoted) {
        let message = "this block cannot be escaped: it is in different kinds of place on different paths";
        return Err(Diagnostic::new(node.pos, message).help(AMBIGUOUS_HELP));
    }
    let mut inner_choices = graph.nodes[end..past].iter().flat_map(|node| node.choices.iter().flatten());
    let surroundings = Surroundings {
        is_plain: edges().all(State::is_plain),
        has_script: edges().any(State::in_script) || inner_choices.any(|choice| choice.core.is_in_script()),
    };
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
    Ok((Step::FilterLast(escaper, surroundings), if has_prints { regions } else { Vec::new() }))
}
