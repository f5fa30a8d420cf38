//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};
use deuring::format::{Format, Side, parse_expression, parse_rational};
use deuring::rug::{Integer, Rational};
use deuring::{Method, Model, Options, RingMethod, Scope};

/// From a maximal quaternion order to the supersingular elliptic curve with that endomorphism ring.
#[derive(Parser)]
#[command(version = version(), after_help = "Exit status: 0; 1 if any input was refused; 2 for wrong usage.")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write one JSON object a line, in input order
    #[arg(long, global = true)]
    json: bool,
    /// Write text for people, JSON, or statements to paste into another system
    #[arg(long, global = true, conflicts_with = "json", ignore_case = true, value_parser = formats())]
    format: Option<Format>,
}

fn version() -> &'static str {
    let kernels = deuring::kernels().unwrap_or_default();
    format!("{} ({kernels} kernels)", env!("CARGO_PKG_VERSION")).leak()
}

impl Arguments {
    /// Those of this process. Wrong usage ends it with status 2.
    pub fn checked() -> Self {
        if let Err(error) = deuring::kernels() {
            Self::command().error(ErrorKind::InvalidValue, error).exit();
        }
        let arguments = Self::parse();
        if let Command::Tables { range: Range { from, to, .. }, .. } = arguments.command
            && from > to
        {
            let message = format!("the range is backwards: FROM is {from}, and TO is {to}");
            Self::command().error(ErrorKind::ValueValidation, message).exit();
        }
        arguments
    }

    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or_default() }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the curve of each order
    Solve {
        #[command(flatten)]
        source: Source,
        /// The way to the answer, which is the same for all
        #[arg(long, default_value = "auto", ignore_case = true, value_parser = methods(&["auto", "paper", "hilbert", "isogeny"]))]
        method: Method,
        /// Show each step of Algorithm 1
        #[arg(long)]
        trace: bool,
        /// Write j and the curve in the field of this quadratic, such as "x^2 + x + 1", or of Conway's
        #[arg(long, value_name = "POLY|conway")]
        modulus: Option<String>,
        #[command(flatten)]
        work: Work,
    },
    /// Compute the isogeny of each ideal, kernel or path, and map points by it
    Isogeny {
        #[command(flatten)]
        source: Source,
        /// Add the steps of prime degree with their kernel polynomials, and the kernel if its x lie in F_p^2
        #[arg(long)]
        steps: bool,
        #[command(flatten)]
        curves: Curves,
        #[command(flatten)]
        work: Work,
    },
    /// Find a path of isogenies of one prime degree for each ideal, or from the standard order to each order
    Path {
        #[command(flatten)]
        source: Source,
        /// The degree of each step: a prime below 256
        #[arg(long, value_name = "L", default_value_t = 2)]
        ell: u32,
        #[command(flatten)]
        curves: Curves,
        #[command(flatten)]
        work: Work,
    },
    /// Show the invariants of each order
    Info {
        #[command(flatten)]
        source: Source,
        /// List this many short primitive vectors of the Gross lattice
        #[arg(long, value_name = "N", default_value_t = 5)]
        vectors: usize,
        /// Show the theta series and the optimal multiplicities up to this norm
        #[arg(long, value_name = "BOUND")]
        theta: Option<usize>,
        /// List the optimal embeddings of this negative discriminant
        #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = parse_expression)]
        embeddings: Option<Integer>,
        #[command(flatten)]
        limits: Limits,
    },
    /// List every type of maximal order of a prime, with its j-invariant
    #[command(allow_negative_numbers = true)]
    Table {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
        /// Write the graph of 2-isogenies among the types, for Graphviz
        #[arg(long, conflicts_with_all = ["json", "format"])]
        dot: bool,
        #[command(flatten)]
        listing: Listing,
    },
    /// Write the tables of a range of primes to a folder, skipping those already there
    Tables {
        #[command(flatten)]
        range: Range,
        #[command(flatten)]
        listing: Listing,
    },
    /// Find the endomorphism ring of a j-invariant or a curve, or the table's row of an order
    #[command(allow_negative_numbers = true)]
    Lookup {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
        /// A j-invariant such as 1728 or "588*t + 18689", its minimal polynomial in X, or a curve
        /// such as "y^2 = x^3 + x" or "[0, 6, 0, 1, 0]"
        #[arg(value_name = "J", required_unless_present = "orders", conflicts_with = "orders")]
        j: Vec<String>,
        /// Look up the orders in this file instead; - is standard input
        #[arg(long, value_name = "FILE")]
        orders: Option<PathBuf>,
        #[command(flatten)]
        ideals: Ideals,
        /// Read and write j in the field of this quadratic, such as "x^2 + x + 1", or of Conway's,
        /// which is the default of Sage and Magma. The generator may then have any name
        #[arg(long, value_name = "POLY|conway")]
        modulus: Option<String>,
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        work: Work,
    },
    /// Compute the least bound b of the paper's Conjecture 2 for a prime
    #[command(allow_negative_numbers = true)]
    Bound {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
        #[command(flatten)]
        work: Work,
    },
    /// Compute the Hilbert class polynomial H_D modulo a prime
    #[command(allow_negative_numbers = true)]
    Classpoly {
        /// A negative discriminant
        #[arg(value_name = "D", allow_hyphen_values = true, value_parser = parse_expression)]
        discriminant: Integer,
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(long = "mod", value_name = "P", value_parser = parse_expression)]
        p: Integer,
        #[command(flatten)]
        work: Work,
    },
    /// Make maximal orders for a prime or an algebra
    #[command(subcommand)]
    Order(Family),
}

#[derive(Subcommand)]
pub enum Family {
    /// Pizer's standard order
    #[command(allow_negative_numbers = true)]
    Standard {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
    },
    /// Ibukiyama's order O(q, r), in the algebra i^2 = -p, j^2 = -q
    #[command(allow_negative_numbers = true)]
    Ibukiyama {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
        /// A prime that is 3 mod 8 with (-q/p) = -1 [default: the least]
        #[arg(long, value_parser = parse_expression)]
        q: Option<Integer>,
        /// Take O'(q, r) of the second family, for p = 3 mod 4
        #[arg(long)]
        second: bool,
    },
    /// A maximal order of the algebra i^2 = A, j^2 = B
    #[command(allow_negative_numbers = true)]
    Maximal {
        /// A negative integer or fraction
        #[arg(allow_hyphen_values = true, value_parser = rational)]
        a: Rational,
        /// Another
        #[arg(allow_hyphen_values = true, value_parser = rational)]
        b: Rational,
        /// The ramified prime, which is checked, and helps to factor A and B
        #[arg(long, value_parser = parse_expression)]
        p: Option<Integer>,
    },
    /// Random orders, the same for the same seed
    #[command(allow_negative_numbers = true)]
    Random {
        /// The prime, such as 431, 0x1af or "2^4*3^3 - 1"
        #[arg(value_parser = parse_expression)]
        p: Integer,
        /// The seed of the first order; each later one takes the next
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// How many orders to make
        #[arg(long, value_name = "N", default_value_t = 1)]
        count: u64,
        /// Only orders whose j-invariant lies in F_p
        #[arg(long)]
        fp_only: bool,
        #[command(flatten)]
        limits: Limits,
    },
}

/// Where orders and ideals are read from.
#[derive(Args)]
pub struct Source {
    /// Files of orders or ideals; with none, or -, standard input
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub ideals: Ideals,
}

#[derive(Args)]
pub struct Ideals {
    /// The side of an ideal whose text gives none: a left ideal stands for its right order, and a
    /// right ideal for its left order [default: left]
    #[arg(long, ignore_case = true, value_parser = sides())]
    pub side: Option<Side>,
}

/// How a table is made.
#[derive(Args)]
pub struct Listing {
    /// Only the types whose j-invariant lies in F_p
    #[arg(long)]
    fp_only: bool,
    /// auto is quasi-linear, and paper is Algorithm 2 as published
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = methods(&["auto", "paper"]))]
    method: Method,
    #[command(flatten)]
    work: Work,
}

impl Listing {
    pub fn scope(&self) -> Scope {
        if self.fp_only { Scope::FpOnly } else { Scope::All }
    }

    pub fn options(&self) -> Options {
        self.work.options().method(self.method)
    }
}

#[derive(Args)]
pub struct Range {
    /// The start of the range
    #[arg(value_parser = word)]
    pub from: u64,
    /// Its end, which is included
    #[arg(value_parser = word)]
    pub to: u64,
    /// The folder, for one file P.jsonl or P.fp.jsonl a prime
    #[arg(long, value_name = "FOLDER")]
    pub dir: PathBuf,
    /// Take only every N-th prime of the range, starting with number K from 0
    #[arg(long, value_name = "K/N", default_value = "0/1", value_parser = shard)]
    pub shard: (usize, usize),
}

/// How a ring is found.
#[derive(Args)]
pub struct Search {
    /// The way to the row, which is the same for all
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = ring_methods())]
    pub method: RingMethod,
    /// Search only part K, from 0, of N; the first part to end has the answer
    #[arg(long, value_name = "K/N", default_value = "0/1", value_parser = shard, conflicts_with = "orders")]
    pub shard: (usize, usize),
    /// Keep the answer and the search's position in this folder, so that a run resumes, and stops once another has
    /// the answer
    #[arg(long, value_name = "FOLDER", conflicts_with = "orders")]
    pub dir: Option<PathBuf>,
}

/// How curves are written.
#[derive(Args)]
pub struct Curves {
    /// The shape of the codomain, and of a domain that the row does not give. Montgomery's needs p = 3 mod 4
    /// [default: the row's codomain, or else weierstrass]
    #[arg(long, ignore_case = true, value_parser = models())]
    pub model: Option<Model>,
    /// Read and write points and curves in the field of this quadratic, such as "x^2 + x + 1", or of Conway's
    #[arg(long, value_name = "POLY|conway")]
    pub modulus: Option<String>,
}

/// The settings of a long computation.
#[derive(Args)]
pub struct Work {
    /// Seed the random choices, which affect no answer but that of `path`
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    pub limits: Limits,
}

impl Work {
    pub fn options(&self) -> Options {
        self.limits.options().seed(self.seed)
    }
}

/// What a long computation may use.
#[derive(Args)]
pub struct Limits {
    /// Use at most this many threads; 0 is one for each core
    #[arg(long, value_name = "N", default_value_t = 0)]
    threads: usize,
    /// Refuse a job whose estimated time on one thread is longer
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_MAX_SECONDS)]
    max_seconds: u64,
    /// Refuse a job whose estimated memory is larger: bytes, or with K, M, G or T
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = size)]
    max_memory: u64,
}

impl Limits {
    pub fn options(&self) -> Options {
        let options = Options::default().threads(self.threads);
        options.max_seconds(self.max_seconds).max_bytes(self.max_memory)
    }

    pub fn threads(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }
}

fn methods(names: &'static [&'static str]) -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Method>())
}

/// One of these values, by its name in any case.
fn named<T: Copy + Send + Sync>(values: &'static [(&str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values.iter().map(|(name, _)| name)).try_map(|name| {
        let found = values.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name));
        found.map(|(_, value)| *value).ok_or("no such value")
    })
}

fn formats() -> impl TypedValueParser<Value = Format> {
    use Format::*;
    named(&[("text", Text), ("json", Json), ("gp", Gp), ("sage", Sage), ("magma", Magma)])
}

fn sides() -> impl TypedValueParser<Value = Side> {
    named(&[("left", Side::Left), ("right", Side::Right)])
}

fn models() -> impl TypedValueParser<Value = Model> {
    named(&[("weierstrass", Model::Weierstrass), ("montgomery", Model::Montgomery)])
}

fn ring_methods() -> impl TypedValueParser<Value = RingMethod> {
    use RingMethod::*;
    named(&[("auto", Auto), ("table", Table), ("search", Search)])
}

/// A fraction, or an expression for an integer.
fn rational(text: &str) -> deuring::Result<Rational> {
    parse_rational(text).or_else(|_| parse_expression(text).map(Rational::from))
}

fn word(text: &str) -> Result<u64, String> {
    let number = parse_expression(text).map_err(|error| error.to_string())?;
    number.to_u64().ok_or_else(|| "expected a number from 0 to 2^64 - 1".into())
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text.split_once('/').and_then(|(k, n)| k.parse().ok().zip(n.parse().ok()));
    numbers.filter(|(k, n)| k < n).ok_or("expected K/N with 0 <= K < N")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text.trim_end_matches("IB").trim_end_matches('B');
    let unit = ['K', 'M', 'G', 'T'].into_iter().position(|unit| text.ends_with(unit));
    let count = text[..text.len() - usize::from(unit.is_some())].trim().parse::<u64>();
    let count = count.map_err(|_| "expected a whole number of bytes, or one with K, M, G or T")?;
    Ok(count.saturating_mul(1 << unit.map_or(0, |unit| 10 * (unit + 1))))
}
