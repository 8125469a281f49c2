//! Expressions and conditions.

use super::super::expression::{Depth, Grammar, Operator, Prefix};
use super::super::scanner::Scanner;
use super::super::{Parsed, make};
use super::pattern::pattern;
use super::tokens::{self, Constant, eat, keyword, piece};
use super::{Parser, as_name, operation};
use crate::diagnostic::Diagnostic;
use crate::names::identifier;
use crate::position::Pos;
use crate::tree::rust::{INDEX, LAST, Op, Token, Tokens};
use crate::tree::{Arithmetic, Comparison, Expr, ExprKind, Literal, Logic};

#[derive(Clone, Copy)]
pub enum Infix {
    Range {
        inclusive: bool,
    },
    Decide(Logic),
    Compare(Comparison),
    Differ,
    Compute(Arithmetic),
    Join,
    Cast,
    Is,
    Bits,
    /// The end of the tag, which starts as an operator does.
    End,
}

const OR: u8 = 2;
const COMPARE: u8 = 4;

/// The format string that `~` joins with.
pub const JOINED: &str = "{}{}";

/// The arguments of a call.
#[derive(Default)]
pub struct Arguments {
    pub positional: Vec<Expr>,
    pub named: Vec<(String, Expr)>,
}

impl<'t> Grammar<'t> for Parser<'t> {
    type Operand = Expr;
    type Infix = Infix;

    const INFIX: &'static [Operator<Infix>] = &[
        ("%}", 0, Infix::End),
        ("-%}", 0, Infix::End),
        ("+%}", 0, Infix::End),
        ("~%}", 0, Infix::End),
        ("-}}", 0, Infix::End),
        ("+}}", 0, Infix::End),
        ("~}}", 0, Infix::End),
        ("..=", 1, Infix::Range { inclusive: true }),
        ("..", 1, Infix::Range { inclusive: false }),
        ("||", OR, Infix::Decide(Logic::Or)),
        ("&&", 3, Infix::Decide(Logic::And)),
        ("<<", 5, Infix::Bits),
        (">>", 5, Infix::Bits),
        ("&", 5, Infix::Bits),
        ("^", 5, Infix::Bits),
        ("bitand", 5, Infix::Bits),
        ("bitor", 5, Infix::Bits),
        ("xor", 5, Infix::Bits),
        ("==", COMPARE, Infix::Compare(Comparison::Equal)),
        ("!=", COMPARE, Infix::Differ),
        ("<=", COMPARE, Infix::Compare(Comparison::LessOrEqual)),
        (">=", COMPARE, Infix::Compare(Comparison::GreaterOrEqual)),
        ("<", COMPARE, Infix::Compare(Comparison::Less)),
        (">", COMPARE, Infix::Compare(Comparison::Greater)),
        ("+", 6, Infix::Compute(Arithmetic::Add)),
        ("-", 6, Infix::Compute(Arithmetic::Subtract)),
        ("~", 7, Infix::Join),
        ("*", 8, Infix::Compute(Arithmetic::Multiply)),
        ("/", 8, Infix::Compute(Arithmetic::Divide)),
        ("%", 8, Infix::Compute(Arithmetic::Remainder)),
        ("as", 9, Infix::Cast),
        ("is", 9, Infix::Is),
    ];
    /// Prefix operators bind tighter than filters do, so an operand reads its own.
    const PREFIX: &'static [Prefix<Expr>] = &[];

    fn scanner(&mut self) -> &mut Scanner<'t> {
        &mut self.scanner
    }

    fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        if self.scanner.eat("..") {
            let inclusive = self.scanner.eat("=");
            return self.range(pos, None, inclusive);
        }
        let mut prefixes = Vec::new();
        while let Some(sign @ ('!' | '-' | '*' | '&')) = self.scanner.skip_space().peek() {
            prefixes.push((self.scanner.pos(), sign));
            self.link(self.scanner.pos())?;
            self.scanner.bump();
        }
        let operand = self.primary()?;
        let operand = prefixes.into_iter().rfold(self.suffixes(operand)?, prefix);
        self.filters(operand)
    }

    fn infix(&mut self, infix: Infix, level: u8, pos: Pos, left: Expr) -> Parsed<Expr> {
        let op = match infix {
            Infix::Range { inclusive } => return self.range(pos, Some(left), inclusive),
            Infix::Decide(logic) => return Ok(decide(pos, logic, left, self.expression_from(level + 1)?)),
            Infix::Cast => {
                let target = tokens::path(&mut self.scanner, "a type")?;
                return Ok(operation(pos, Op::Cast(target), [left]));
            }
            Infix::Is => return self.is_defined(pos, left),
            Infix::Bits | Infix::End => {
                return Err(Diagnostic::new(pos, "templates have no bit operators").help("compute this in a method"));
            }
            Infix::Compare(comparison) => Op::Compare(comparison),
            Infix::Differ => Op::Compare(Comparison::Equal),
            Infix::Compute(arithmetic) => Op::Arithmetic(arithmetic),
            Infix::Join => Op::Format(JOINED.into()),
        };
        let result = operation(pos, op, [left, self.expression_from(level + 1)?]);
        Ok(if matches!(infix, Infix::Differ) { ExprKind::Not(result.into()).at(pos) } else { result })
    }

    fn allows_last_comma(_: &str) -> bool {
        true
    }
}

fn prefix(operand: Expr, (pos, sign): (Pos, char)) -> Expr {
    match (sign, &operand.kind) {
        ('!', _) => ExprKind::Not(truth(operand).into()).at(pos),
        ('-', ExprKind::Rust(Op::Constant(digits), _)) if digits.starts_with(char::is_numeric) => {
            constant(pos, format!("-{digits}"))
        }
        ('-', _) => operation(pos, Op::Negate, [operand]),
        ('*', _) => operation(pos, Op::Deref, [operand]),
        _ => operation(pos, Op::Borrow, [operand]),
    }
}

pub fn constant(pos: Pos, spelling: impl Into<String>) -> Expr {
    operation(pos, Op::Constant(spelling.into()), [])
}

/// An expression as a condition.
pub fn truth(expr: Expr) -> Expr {
    match expr.kind {
        ExprKind::Literal(Literal::Bool(_))
        | ExprKind::Not(_)
        | ExprKind::Logic(..)
        | ExprKind::Defined(_)
        | ExprKind::Rust(Op::Compare(_) | Op::Test(_), _) => expr,
        _ => operation(expr.pos, Op::Truth, [expr]),
    }
}

/// Whether the build can tell a condition's truth.
fn is_settled(test: &Expr) -> bool {
    match &test.kind {
        ExprKind::Defined(_) => true,
        ExprKind::Not(_) | ExprKind::Logic(..) => test.operands().into_iter().all(is_settled),
        _ => false,
    }
}

fn binds(test: &Expr) -> bool {
    matches!(test.kind, ExprKind::Rust(Op::Test(_), _))
        || matches!(&test.kind, ExprKind::Logic(_, a, b) if binds(a) || binds(b))
}

/// What the build can tell goes first, so that it drops the branch whose names do not exist.
fn decide(pos: Pos, logic: Logic, a: Expr, b: Expr) -> Expr {
    let (a, b) = if is_settled(&b) && !binds(&a) { (b, a) } else { (a, b) };
    ExprKind::Logic(logic, truth(a).into(), truth(b).into()).at(pos)
}

fn defined(pos: Pos, name: &str) -> Expr {
    make::wrap(ExprKind::Defined, make::wrap(ExprKind::Optional, operation(pos, Op::Name(name.into()), [])))
}

/// A name if there is one, and otherwise something else.
fn name_or(pos: Pos, name: &str, otherwise: Expr) -> Expr {
    make::conditional(pos, defined(pos, name), operation(pos, Op::Name(name.into()), []), otherwise)
}

/// An error that counts only if the build gets to it.
pub fn refusal(error: Diagnostic, pos: Pos) -> Expr {
    operation(pos, Op::Refuse(error.into()), [])
}

/// The error for runtime values.
pub fn no_values(pos: Pos) -> Diagnostic {
    Diagnostic::new(pos, "there are no runtime values").help("pass the value as a field of the template's type")
}

impl Parser<'_> {
    /// Reads what follows `if`.
    pub(super) fn condition(&mut self) -> Parsed<Expr> {
        let start = self.scanner.skip_space().pos();
        let mut alternatives: Option<Expr> = None;
        let mut links = 0;
        loop {
            let mut all = self.conjunct()?;
            while let pos = self.scanner.skip_space().pos()
                && self.scanner.eat("&&")
            {
                links += 1;
                super::super::expression::check(links, pos)?;
                all = decide(pos, Logic::And, all, self.conjunct()?);
            }
            let pos = self.scanner.pos();
            let goes_on = self.scanner.eat("||");
            if binds(&all) && (goes_on || alternatives.is_some()) {
                return Err(Diagnostic::new(start, "`||` cannot join a `let`").help("test the other case in an `elif`"));
            }
            let so_far = match alternatives {
                Some(before) => decide(pos, Logic::Or, before, all),
                None => truth(all),
            };
            if !goes_on {
                return Ok(so_far);
            }
            links += 1;
            super::super::expression::check(links, pos)?;
            alternatives = Some(so_far);
        }
    }

    fn conjunct(&mut self) -> Parsed<Expr> {
        let mut ahead = self.scanner;
        // A field may be named `set`.
        let is_set =
            keyword(&mut ahead, "set") && pattern(&mut ahead).is_ok() && eat(&mut ahead, "=") && !ahead.sees("=");
        if !(keyword(&mut self.scanner, "let") || is_set && keyword(&mut self.scanner, "set")) {
            return self.expression_from(COMPARE);
        }
        let pos = self.scanner.skip_space().pos();
        let pattern = pattern(&mut self.scanner)?;
        self.scanner.expect("=")?;
        Ok(operation(pos, Op::Test(pattern), [self.expression_from(COMPARE)?]))
    }

    /// The error for finding something other than `what` after an expression, with advice on Jinja's spellings.
    pub(super) fn unexpected(&self, what: &str) -> Diagnostic {
        let error = self.scanner.expected(what);
        let last_word = self.scanner.before().split_whitespace().next_back();
        match { self.scanner }.name() {
            Some("and") => error.help("write `&&`"),
            Some("or") => error.help("write `||`"),
            Some("in") => error.help("write `list.contains(item)`"),
            Some("if") => error.help("choose between values with `{% if %}`"),
            _ if last_word == Some("not") => error.help("write `!` for `not`"),
            _ => error,
        }
    }

    fn range(&mut self, pos: Pos, start: Option<Expr>, inclusive: bool) -> Parsed<Expr> {
        let is_open = self.at_tag_end()
            || self.scanner.rest().starts_with([']', ')', ','])
            || keyword(&mut { self.scanner }, "if");
        let end = if is_open && !inclusive { None } else { Some(self.expression_from(OR)?) };
        let op = Op::Range { has_start: start.is_some(), inclusive };
        Ok(operation(pos, op, start.into_iter().chain(end).collect::<Vec<_>>()))
    }

    fn is_defined(&mut self, pos: Pos, subject: Expr) -> Parsed<Expr> {
        let is_negated = keyword(&mut self.scanner, "not");
        if !keyword(&mut self.scanner, "defined") {
            return Err(self.scanner.skip_space().expected("`defined`"));
        }
        let Some(name) = as_name(&subject) else {
            return Err(Diagnostic::new(pos, "`is defined` takes a name").help("test an `Option` with `.is_some()`"));
        };
        let test = defined(subject.pos, name);
        Ok(if is_negated { ExprKind::Not(test.into()).at(pos) } else { test })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let pos = self.scanner.pos();
        match tokens::constant(&mut self.scanner)? {
            Some(Constant::Text(text)) => return Ok(make::text(pos, text)),
            Some(Constant::Spelt(spelling)) => return Ok(constant(pos, spelling)),
            None => {}
        }
        if self.scanner.eat("(") {
            let mut items = self.list(")", Self::expression)?;
            let is_group = items.len() == 1 && !self.scanner.before().trim_end_matches(')').trim_end().ends_with(',');
            return Ok(if is_group { items.remove(0) } else { operation(pos, Op::Tuple, items) });
        }
        if self.scanner.eat("[") {
            return self.array(pos);
        }
        if self.scanner.sees("|") {
            return Err(self
                .scanner
                .error("templates have no closures")
                .help("pass a function by its path, or call a method"));
        }
        let path = tokens::path(&mut self.scanner, "an expression")?;
        self.named(pos, path)
    }

    fn array(&mut self, pos: Pos) -> Parsed<Expr> {
        let mut count = None;
        let mut items = self.list("]", |parser| {
            let item = parser.expression()?;
            if count.is_none() && eat(&mut parser.scanner, ";") {
                count = Some(parser.expression()?);
            }
            Ok(item)
        })?;
        if let Some(count) = count.as_ref().filter(|_| items.len() > 1) {
            return Err(Diagnostic::new(count.pos, "an array repeats only one item").help("write `[item; count]`"));
        }
        let op = if count.is_some() { Op::Repeat } else { Op::Array };
        items.extend(count);
        Ok(operation(pos, op, items))
    }

    /// Reads what a name or a path starts.
    fn named(&mut self, pos: Pos, mut path: Tokens) -> Parsed<Expr> {
        let mut ahead = self.scanner;
        if ahead.eat("!") && ahead.skip_space().rest().starts_with(['(', '[', '{']) {
            let mut words = Vec::new();
            path.push(piece("!"));
            self.scanner = ahead;
            tokens::macro_arguments(&mut self.scanner, &mut path, &mut words)?;
            return Ok(operation(pos, Op::Seeing(words), [operation(pos, Op::Macro(path), [])]));
        }
        if self.scanner.sees("{") && crate::tree::rust::is_capitalised(&path) {
            return Err(Diagnostic::new(pos, "templates have no struct literals").help("call a function that makes it"));
        }
        if path.starts_with(&[piece("askama"), piece("::"), piece("get_value")]) {
            return Err(no_values(pos));
        }
        let [Token::Text(name)] = &path[..] else { return Ok(operation(pos, Op::Path(path), [])) };
        Ok(match name.trim_start_matches("r#").to_owned().as_str() {
            word @ ("true" | "false") => make::literal(pos, Literal::Bool(word == "true")),
            "self" => operation(pos, Op::Own, []),
            "loop" => self.loop_member(pos)?,
            "None" | "Some" | "Ok" | "Err" => operation(pos, Op::Path(path), []),
            name if name.starts_with(char::is_uppercase) => name_or(pos, name, operation(pos, Op::Path(path), [])),
            name if identifier(name).is_none() => {
                return Err(Diagnostic::new(pos, format!("`{name}` is no value")).help(match name {
                    "super" => "print the parent's block with a tag of its own: `{{ super() }}`",
                    _ => "write a variable, a field or a path",
                }));
            }
            name if self.scanner.eat("(") => operation(pos, Op::Function(name.into()), self.positional()?),
            name => operation(pos, Op::Name(name.into()), []),
        })
    }

    fn loop_member(&mut self, pos: Pos) -> Parsed<Expr> {
        const MEMBERS: [&str; 5] = ["index", "index0", "first", "last", "cycle"];
        let outside =
            Diagnostic::new(pos, "there is no `loop` here").help("it is known in the rounds of a `{% for %}`");
        let counter = |name| name_or(pos, name, refusal(outside.clone(), pos));
        let compute = |op, a, b| operation(pos, Op::Arithmetic(op), [a, b]);
        self.scanner.expect(".")?;
        let at = self.scanner.skip_space().pos();
        Ok(match tokens::name(&mut self.scanner, "a name")? {
            "index" => compute(Arithmetic::Add, counter(INDEX), constant(pos, "1")),
            "index0" => counter(INDEX),
            "first" => operation(pos, Op::Compare(Comparison::Equal), [counter(INDEX), constant(pos, "0")]),
            "last" => counter(LAST),
            "cycle" => {
                self.scanner.expect("(")?;
                let items = self.positional()?;
                make::check_arity(at, "loop.cycle", (1, 1), items.len())?;
                operation(pos, Op::Filter(&super::filters::CYCLE), [items, vec![counter(INDEX)]].concat())
            }
            other => {
                return Err(Diagnostic::new(at, format!("`loop` has no `{other}`"))
                    .help("it has `index`, `index0`, `first`, `last` and `cycle([..])`")
                    .suggest(other, MEMBERS));
            }
        })
    }

    fn suffixes(&mut self, mut expr: Expr) -> Parsed<Expr> {
        loop {
            let pos = self.scanner.skip_space().pos();
            let Some(sign @ ('.' | '[' | '(' | '?')) = self.scanner.peek().filter(|_| !self.scanner.sees("..")) else {
                return Ok(expr);
            };
            self.scanner.bump();
            self.link(pos)?;
            expr = match sign {
                '.' => self.member(expr)?,
                '[' => operation(pos, Op::Index, [expr, self.enclosed("]")?]),
                '(' => operation(expr.pos, Op::Call, [vec![expr], self.positional()?].concat()),
                _ => operation(pos, Op::Try, [expr]),
            };
        }
    }

    fn member(&mut self, of: Expr) -> Parsed<Expr> {
        let start = *self.scanner.skip_space();
        let pos = start.pos();
        if let Ok(position) = self.scanner.digits().parse::<u16>() {
            return Ok(operation(pos, Op::Member(position.to_string()), [of]));
        }
        self.scanner = start;
        let name = tokens::name(&mut self.scanner, "a name")?;
        if identifier(name).is_none() {
            return Err(start.expected("a name"));
        }
        let mut types = Vec::new();
        if eat(&mut self.scanner, "::") {
            types.push(piece("::"));
            tokens::type_arguments(&mut self.scanner, 0, &mut types)?;
            self.scanner.expect("(")?;
        } else if !eat(&mut self.scanner, "(") {
            return Ok(operation(pos, Op::Member(name.into()), [of]));
        }
        let operands = [of].into_iter().chain(self.positional()?).collect::<Vec<_>>();
        Ok(operation(pos, Op::Method(name.into(), types), operands))
    }

    /// Reads what follows the `(` of a call of Rust code.
    fn positional(&mut self) -> Parsed<Vec<Expr>> {
        self.arguments()?.unnamed()
    }

    /// Reads what follows the `(` of a call.
    pub(super) fn arguments(&mut self) -> Parsed<Arguments> {
        let mut arguments = Arguments::default();
        self.list(")", |parser| {
            let start = parser.scanner;
            let key = parser
                .scanner
                .attempt(|scanner| tokens::name(scanner, "").ok().filter(|_| eat(scanner, "=") && !scanner.sees("=")));
            match key {
                Some(key) => arguments.named.push((key.into(), parser.expression()?)),
                None if arguments.named.is_empty() => arguments.positional.push(parser.expression()?),
                None => return Err(start.error("this argument needs a name").help("put named arguments last")),
            }
            Ok(())
        })?;
        Ok(arguments)
    }
}

impl Arguments {
    /// The arguments for Rust code, which has no named ones.
    pub fn unnamed(self) -> Parsed<Vec<Expr>> {
        match self.named.first() {
            Some((name, value)) => Err(Diagnostic::new(value.pos, format!("`{name}` cannot be given by name here"))
                .help("only macros and built-in filters take names: give the arguments in order")),
            None => Ok(self.positional),
        }
    }
}
