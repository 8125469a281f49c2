//! The program as a graph of what it writes, and the states that reach each node.

use std::mem;

use super::ahead::Ahead;
use super::filter::Contents;
use super::log::{Choice, Log, Printing, Problem, Region};
use super::state::State;
use crate::position::Pos;
use crate::program::{Expr, Label, Stmt, StmtKind};
use crate::tree::{Echoed, PrintMode};

/// The most states that are told apart at one place.
pub const MOST_STATES: usize = 128;
const TOO_MANY: Problem = Problem {
    message: "the branches before this value leave the HTML in too many different states to follow",
    help: "let each branch close the tags, quotes and brackets that it opens",
};

pub enum Op<'p> {
    /// Where paths part or meet.
    Pass,
    Text(&'p str),
    /// A tag that is written out as text because its data is missing. Inside an HTML tag or a script's code that breaks
    /// the page anyway, so it is skipped there, and does not make the page that was meant ambiguous.
    Echo(&'p str, Echoed),
    Print(Printing),
    /// A filtered body, which goes on either at the node that prints the result as a `value`, or at the `body` itself.
    Filter {
        contents: Contents,
        value: usize,
        body: usize,
    },
    /// Starts the only part that is rendered.
    Fragment,
    /// Starts a body that is rendered aside, to be printed later.
    Aside,
}

pub struct Node<'p> {
    pub op: Op<'p>,
    pub pos: Pos,
    pub next: Vec<usize>,
    /// What a print statement prints.
    pub value: Option<&'p Expr>,
    /// The states on arrival.
    pub states: Vec<State>,
    /// For a print, the escaper that each of those states calls for.
    pub choices: Vec<Choice>,
    /// The regions that a print is in.
    pub regions: Vec<Region>,
    /// For the first node of a capture: its body's nodes, as a range that starts with the one where the body ends.
    pub body: Option<(usize, usize)>,
}

pub struct Graph<'p> {
    pub nodes: Vec<Node<'p>>,
    /// The first node of each statement, in reading order.
    pub statements: Vec<usize>,
    pub end: usize,
    /// Where `break` and `continue` go, for each loop and switch around the statement being added.
    jumps: Vec<(Label, usize, usize)>,
    /// The first and last nodes of each recursive body around it.
    functions: Vec<(usize, usize, usize)>,
}

impl<'p> Graph<'p> {
    pub fn new(body: &'p [Stmt], pos: Pos) -> Self {
        let mut graph =
            Self { nodes: Vec::new(), statements: Vec::new(), end: 0, jumps: Vec::new(), functions: Vec::new() };
        let start = graph.add(Op::Pass, pos);
        graph.end = graph.add(Op::Pass, pos);
        graph.between(start, body, graph.end, false);
        graph
    }

    fn add(&mut self, op: Op<'p>, pos: Pos) -> usize {
        let (next, states, choices, regions) = Default::default();
        self.nodes.push(Node { op, pos, next, value: None, states, choices, regions, body: None });
        self.nodes.len() - 1
    }

    fn link(&mut self, from: usize, to: usize) {
        self.nodes[from].next.push(to);
    }

    fn between(&mut self, mut from: usize, body: &'p [Stmt], to: usize, in_branch: bool) {
        for stmt in body {
            let op = match &stmt.kind {
                StmtKind::Echo(text, echoed) if in_branch => Op::Echo(text, *echoed),
                StmtKind::Text(text) | StmtKind::Echo(text, _) => Op::Text(text),
                StmtKind::Print(print) => Op::Print(Printing { raw: print.mode == PrintMode::Raw, ..Printing::RAW }),
                StmtKind::Fragment(_) => Op::Fragment,
                _ => Op::Pass,
            };
            let node = self.add(op, stmt.pos);
            self.statements.push(node);
            self.link(from, node);
            from = match &stmt.kind {
                StmtKind::Print(print) => {
                    self.nodes[node].value = Some(&print.value);
                    node
                }
                StmtKind::Text(_) | StmtKind::Echo(..) | StmtKind::Silent(_) | StmtKind::Guard(_) => node,
                StmtKind::Capture { body, then: Some(_), .. } => self.filter(node, body),
                _ => self.control(node, stmt),
            };
        }
        self.link(from, to);
    }

    fn filter(&mut self, node: usize, body: &'p [Stmt]) -> usize {
        let pos = self.nodes[node].pos;
        let [value, start, end, after] =
            [Op::Print(Printing::ESCAPED), Op::Pass, Op::Pass, Op::Pass].map(|op| self.add(op, pos));
        self.nodes[node].op = Op::Filter { contents: Contents::of(body), value, body: start };
        self.between(start, body, end, false);
        self.nodes[node].body = Some((end, self.nodes.len()));
        self.link(value, after);
        self.link(end, after);
        after
    }

    /// Adds what follows the first node of `stmt`, and returns its last.
    fn control(&mut self, node: usize, stmt: &'p Stmt) -> usize {
        let after = self.add(Op::Pass, stmt.pos);
        match &stmt.kind {
            StmtKind::If(arms, otherwise) => {
                for body in arms.iter().map(|(_, body)| body).chain([otherwise]) {
                    self.between(node, body, after, true);
                }
            }
            StmtKind::Loop(repeat) => {
                let [round, again] = [(); 2].map(|()| self.add(Op::Pass, stmt.pos));
                for (from, to) in [(node, round), (again, round), (again, after)] {
                    self.link(from, to);
                }
                self.jumps.push((repeat.label, after, again));
                self.between(round, &repeat.body, again, false);
                self.jumps.pop();
                self.between(node, &repeat.otherwise, after, false);
            }
            StmtKind::Switch(label, arms) => {
                self.jumps.push((*label, after, after));
                let mut arm = self.add(Op::Pass, stmt.pos);
                for (_, body) in arms {
                    let next = self.add(Op::Pass, stmt.pos);
                    self.link(node, arm);
                    self.between(arm, body, next, false);
                    arm = next;
                }
                self.jumps.pop();
                self.link(arm, after);
                if arms.iter().all(|(test, _)| test.is_some()) {
                    self.link(node, after);
                }
            }
            StmtKind::Break(label) | StmtKind::Continue(label) => {
                if let Some(&(_, leave, again)) = self.jumps.iter().rfind(|(aim, ..)| aim == label) {
                    self.link(node, if matches!(stmt.kind, StmtKind::Break(_)) { leave } else { again });
                }
            }
            StmtKind::Capture { body, .. } => {
                let [start, end] = [Op::Aside, Op::Pass].map(|op| self.add(op, stmt.pos));
                self.link(node, start);
                self.link(node, after);
                self.between(start, body, end, false);
                self.nodes[node].body = Some((end, self.nodes.len()));
            }
            // Every call shares one copy of the body, so what any call leaves is what each may leave.
            StmtKind::Recursive(call, body) => {
                self.functions.push((call.function, node, after));
                self.between(node, body, after, false);
                self.functions.pop();
            }
            StmtKind::Recur(call) => {
                if let Some(&(_, start, end)) = self.functions.iter().rfind(|(number, ..)| *number == call.function) {
                    self.link(node, start);
                    self.link(end, after);
                }
            }
            StmtKind::Fragment(body) => self.between(node, body, after, false),
            // A `Fail` ends the render, so nothing follows it.
            _ => {}
        }
        after
    }

    /// Finds the states of every node. Each state passes each node once, however deeply loops nest.
    pub fn solve(&mut self, start: &State, log: &mut Log) -> Result<(), (Pos, &'static Problem)> {
        let mut work = vec![(0, start.clone())];
        while let Some((id, mut state)) = work.pop() {
            match self.nodes[id].op {
                // Most prints are in ordinary text, where it makes no difference.
                Op::Print(Printing { raw: false, ahead: Ahead::NOTHING })
                    if !state.is_finished() || state.is_whole() =>
                {
                    let ahead = self.ahead(id, Ahead::ALL, &mut 200);
                    self.nodes[id].op = Op::Print(Printing { raw: false, ahead });
                }
                Op::Aside => state = start.clone(),
                _ => {}
            }
            let node = &mut self.nodes[id];
            if node.states.len() >= MOST_STATES && !node.states.contains(&state) {
                state = State::lost(&TOO_MANY);
            }
            if node.states.contains(&state) {
                continue;
            }
            node.states.push(state.clone());
            log.at = Region { node: id, offset: 0 };
            log.empty_differs = false;
            let choice = node.op.run(&mut state, log);
            if let Some(problem) = log.problem {
                return Err((node.pos, problem));
            }
            if let Op::Filter { contents, value, body } = node.op {
                work.push((if contents.is_one_value(&state) { value } else { body }, state));
                continue;
            }
            if let Some(choice) = choice {
                node.choices.push(choice);
                node.regions.extend(state.region());
                if let (true, Some(before)) = (log.empty_differs, node.states.last()) {
                    work.extend(node.next.iter().map(|&next| (next, before.clone())));
                }
            }
            if let [others @ .., last] = &node.next[..] {
                work.extend(others.iter().map(|&next| (next, state.clone())));
                work.push((*last, state));
            }
        }
        Ok(())
    }

    /// Those of the `wanted` facts that hold on every path from a node. `fuel` bounds the nodes that are visited.
    fn ahead(&self, id: usize, mut wanted: Ahead, fuel: &mut usize) -> Ahead {
        if self.nodes[id].next.is_empty() {
            return wanted.and(Ahead::NO_VALUE);
        }
        for &next in &self.nodes[id].next {
            let (known, open) = match self.nodes[next].op {
                _ if *fuel == 0 => return Ahead::NOTHING,
                Op::Text(text) => Ahead::of_text(text),
                Op::Print(_) | Op::Echo(_, Echoed::Print) => Ahead::OF_PRINT,
                Op::Filter { .. } => (Ahead::NOTHING, Ahead::NOTHING),
                Op::Aside => (Ahead::ALL, Ahead::NOTHING),
                Op::Pass | Op::Fragment | Op::Echo(..) => (Ahead::NOTHING, Ahead::ALL),
            };
            *fuel -= 1;
            let open = open.and(wanted);
            let later = if open == Ahead::NOTHING { open } else { self.ahead(next, open, fuel) };
            wanted = wanted.and(known | later);
        }
        wanted
    }
}

/// The bodies of a statement that have nodes. The step of a `While` writes nothing, and has none.
pub fn written_bodies(stmt: &mut Stmt) -> Vec<&mut Vec<Stmt>> {
    if !matches!(stmt.kind, StmtKind::Loop(_)) {
        return stmt.bodies_mut();
    }
    let StmtKind::Loop(repeat) = &mut stmt.kind else { return Vec::new() };
    vec![&mut repeat.body, &mut repeat.otherwise]
}

/// Has `replace` push what takes the place of each statement, given its number in [`Graph::statements`].
pub fn rebuild(body: &mut Vec<Stmt>, seen: &mut usize, replace: &mut dyn FnMut(usize, Stmt, &mut Vec<Stmt>)) {
    for mut stmt in mem::take(body) {
        let number = mem::replace(seen, *seen + 1);
        written_bodies(&mut stmt).into_iter().for_each(|body| rebuild(body, seen, replace));
        replace(number, stmt, body);
    }
}

impl Op<'_> {
    /// Moves `state` past this. A print yields its escaper.
    pub fn run(&self, state: &mut State, log: &mut Log) -> Option<Choice> {
        match *self {
            Op::Pass | Op::Filter { .. } | Op::Fragment | Op::Aside => {}
            Op::Echo(_, Echoed::Delimiter) if state.expects_syntax() => {}
            // A raw print has no escaper to choose.
            Op::Echo(_, Echoed::Print) if state.expects_tag_name() => drop(state.print(Printing::RAW, log)),
            Op::Text(text) | Op::Echo(text, _) => state.feed(text, log),
            Op::Print(printing) => return Some(state.print(printing, log)),
        }
        None
    }
}
