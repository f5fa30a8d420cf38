//! LaTeX, rewritten as it would be typed.

use super::comments::ends_in_operand;
use crate::params::MAX_NESTING;
use crate::read::dialect::Dialect;

/// Ends the name that `B_{p,\infty}` becomes.
pub const AT_INFINITY: &str = "infty";

#[derive(Clone, Copy)]
enum Command {
    /// Takes no argument, and stands for this text.
    Text(&'static str),
    /// Sets its argument in some font, which makes it a word of its own.
    Font,
    /// Takes an argument that says nothing.
    Silent,
    /// Applies this function to its argument.
    Function(&'static str),
    Fraction,
    Begin,
    End,
}

use Command::{Begin, End, Font, Fraction, Function, Silent, Text};

/// Any other command stands for its own name, as `\Z` and `\End` do.
#[rustfmt::skip]
const COMMANDS: [(&str, Command); 29] = [
    ("frac dfrac tfrac cfrac nicefrac sfrac", Fraction),
    ("mathbb mathcal mathbf mathrm mathfrak mathscr mathsf mathit mathtt mathds Bbb bm boldsymbol", Font),
    ("operatorname text textrm textbf textit texttt emph mbox Bold", Font),
    ("label tag cite ref eqref hspace phantom color newcommand", Silent),
    ("left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr ! bf cal rm", Text("")),
    ("quad qquad ; : [ ] ( ) displaystyle textstyle nonumber notag item hline", Text(" ")),
    ("begin", Begin), ("end", End),
    ("bar overline", Function("conjugate")), ("sqrt", Function("sqrt")),
    ("langle", Text("⟨")), ("rangle", Text("⟩")), ("{ lbrace", Text("{")), ("} rbrace", Text("}")),
    ("cdot times ast", Text("*")), ("oplus", Text("+")), ("mid vert", Text("|")),
    ("cong simeq coloneqq", Text("=")), ("in subset subseteq equiv", Text(" ∈ ")),
    ("pmod bmod", Text(" mod ")), ("cap", Text(" meet ")), ("infty", Text("∞")),
    ("alpha", Text(" α")), ("beta", Text(" β")), ("gamma", Text(" γ")), ("omega", Text(" ω")),
    ("theta", Text(" θ")), ("O OO cO calO Oc", Text(" O")), ("Z ZZ bZ", Text(" Z")),
];

/// What a line leaves open for the next.
#[derive(Default)]
pub struct Latex {
    is_in_matrix: bool,
}

impl Latex {
    /// Whether a line shows a sign of LaTeX. A backslash after an operand may also be a system's quotient.
    pub fn is_shown(&self, line: &str, dialect: Option<&Dialect>) -> bool {
        let divides = dialect.is_some_and(|dialect| dialect.operator("\\").is_some());
        let is_command = |(at, _)| {
            let name = command_name(&line[at + 1..]);
            !ends_in_operand(&line[..at]) || (!divides && (name == "\\" || command(name).is_some()))
        };
        (self.is_in_matrix && !line.contains('='))
            || line.matches('$').count() > line.matches("$.").count()
            || line.starts_with('&')
            || ["_{", "^{", "&="].iter().any(|mark| line.contains(mark))
            || line.match_indices('\\').any(is_command)
    }

    /// The line as it is, if it shows no sign of LaTeX.
    pub fn plain(&mut self, mut line: &str, dialect: Option<&Dialect>) -> String {
        // A matrix has no equation in it, so one whose end is missing stops there.
        self.is_in_matrix &= !line.contains('=');
        if self.is_shown(line, dialect) { self.rewrite(&mut line, 0) } else { line.into() }
    }

    /// Up to the end of the text, or of the group that it is in.
    fn rewrite(&mut self, text: &mut &str, depth: usize) -> String {
        let mut plain = String::new();
        while !text.is_empty() {
            if let Some(rest) = text.strip_prefix('}').filter(|_| depth > 0) {
                *text = rest;
                break;
            }
            self.step(text, &mut plain, depth);
        }
        plain
    }

    fn step(&mut self, text: &mut &str, plain: &mut String, depth: usize) {
        let Some(c) = take_character(text) else { return };
        match c {
            _ if depth >= MAX_NESTING => plain.push(c),
            '\\' => self.command(text, plain, depth + 1),
            '{' => {
                let group = self.rewrite(text, depth + 1);
                match group.split_once(" over ") {
                    Some((above, below)) => plain.push_str(&fraction(above, below)),
                    None if group.contains(", ") => plain.extend(["{", &group, "}"]),
                    None => plain.push_str(&group),
                }
            }
            '^' if text.starts_with(['{', '\\']) => {
                plain.extend(["^(", &self.argument(text, depth), ")"]);
            }
            '_' if text.starts_with(|c: char| c == '{' || c == '\\' || c.is_ascii_digit()) => {
                let subscript = self.argument(text, depth).replace('∞', AT_INFINITY);
                plain.truncate(plain.trim_end().len());
                plain.push('_');
                plain.extend(subscript.chars().filter(|c| c.is_alphanumeric()));
                end_word(text, plain);
            }
            '&' if self.is_in_matrix => plain.push(','),
            '&' | '$' | '~' => plain.push(' '),
            _ => plain.push(c),
        }
    }

    /// A group, a command or one character.
    fn argument(&mut self, text: &mut &str, depth: usize) -> String {
        *text = text.trim_start();
        let mut argument = String::new();
        match text.strip_prefix('{') {
            Some(rest) => {
                *text = rest;
                argument = self.rewrite(text, depth + 1);
            }
            None => self.step(text, &mut argument, depth + 1),
        }
        argument.trim().into()
    }

    fn command(&mut self, text: &mut &str, plain: &mut String, depth: usize) {
        let name = command_name(text);
        *text = &text[name.len()..];
        match command(name) {
            _ if name == "\\" => {
                plain.push(if self.is_in_matrix || starts_equation(text) { ';' } else { ' ' })
            }
            // A thin space groups the digits of a long number.
            _ if name == "," => plain.extend((!is_between_digits(plain, text)).then_some(' ')),
            Some(Text(replacement)) => {
                plain.push_str(replacement);
                if replacement.ends_with(char::is_alphabetic) {
                    end_word(text, plain);
                }
            }
            Some(Font) => {
                plain.extend([" ", &self.argument(text, depth)]);
                end_word(text, plain);
            }
            Some(Silent) => drop(self.argument(text, depth)),
            Some(Function(function)) => {
                plain.extend([" ", function, "(", &self.argument(text, depth), ")"]);
            }
            Some(Fraction) => {
                let above = self.argument(text, depth);
                plain.push_str(&fraction(&above, &self.argument(text, depth)));
            }
            Some(end @ (Begin | End)) => {
                let environment = self.argument(text, depth);
                if environment.ends_with("matrix") || environment == "array" {
                    self.is_in_matrix = matches!(end, Begin);
                    plain.truncate(plain.trim_end().len());
                    plain.push(if self.is_in_matrix { '[' } else { ']' });
                    if self.is_in_matrix && environment == "array" {
                        self.argument(text, depth); // The columns' alignment.
                    }
                }
            }
            None => {
                plain.extend([" ", name]);
                end_word(text, plain);
            }
        }
    }
}

/// The name at the start of the text after a backslash.
fn command_name(text: &str) -> &str {
    let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    &text[..letters.max(text.chars().next().map_or(0, char::len_utf8))]
}

fn command(name: &str) -> Option<Command> {
    COMMANDS.iter().find(|(names, _)| names.split(' ').any(|own| own == name)).map(|row| row.1)
}

fn take_character(text: &mut &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next();
    *text = characters.as_str();
    first
}

/// Keeps the next letter from joining the name before it.
fn end_word(rest: &str, plain: &mut String) {
    plain.extend((!rest.starts_with(['_', '\'', '(', '['])).then_some(' '));
}

fn starts_equation(rest: &str) -> bool {
    let row = rest.split("\\\\").next().unwrap_or(rest);
    row.trim_start_matches([' ', '&']).split_once('=').is_some_and(|(left, _)| !left.is_empty())
}

fn is_between_digits(before: &str, after: &str) -> bool {
    before.ends_with(|c: char| c.is_ascii_digit())
        && after.starts_with(|c: char| c.is_ascii_digit())
}

/// A pair above the bar is an algebra (a, b) over a field.
fn fraction(above: &str, below: &str) -> String {
    if above.contains(',') {
        format!("({above} | {below})")
    } else {
        format!("(({above})/({below}))")
    }
}
