//! `deuring isogeny` and `deuring path`: rows side by side, on curves that rows with one domain share.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use deuring::format::{Format, IsogenyRow, Render};
use deuring::{Model, Options, Result, SupersingularCurve};

use crate::arguments::{Curves, Work};
use crate::console::Bar;
use crate::modulus::Modulus;

/// So many curves are kept from one batch to the next, beside those of the batch itself.
const KEPT_CURVES: usize = 8;

/// What is written of each row.
#[derive(Clone, Copy)]
pub enum Task {
    Isogeny { steps: bool },
    Path { ell: u32 },
}

pub struct Isogenies {
    task: Task,
    /// If one is chosen, it takes the place of the rows' own codomains.
    model: Option<Model>,
    modulus: Modulus,
    options: Options,
    threads: usize,
    /// Each with a row whose domain it is.
    curves: Vec<(IsogenyRow, Result<SupersingularCurve>)>,
}

impl Isogenies {
    pub fn new(task: Task, curves: Curves, work: &Work) -> Self {
        Self {
            task,
            model: curves.model,
            modulus: Modulus::new(curves.modulus),
            options: work.options(),
            threads: work.limits.threads(),
            curves: Vec::new(),
        }
    }

    /// The text or the refusal for each row.
    pub fn answers(&mut self, rows: &[&IsogenyRow], format: Format) -> Vec<Result<String>> {
        if self.curves.len() > KEPT_CURVES {
            self.curves.retain(|(own, _)| rows.iter().any(|row| row.has_same_domain(own)));
        }
        let tasks: Vec<_> =
            rows.iter().map(|&row| (row, self.modulus.field(row.order().p()))).collect();
        let mut missing: Vec<&(&IsogenyRow, _)> = Vec::new();
        for task @ (row, _) in &tasks {
            if self.curve(row).is_none() && !missing.iter().any(|x| x.0.has_same_domain(row)) {
                missing.push(task);
            }
        }
        let curves = self.side_by_side(&missing, |(row, field), options| {
            row.domain(self.model.unwrap_or_default(), field.clone()?.as_ref(), options)
        });
        self.curves.extend(missing.into_iter().map(|(row, _)| (*row).clone()).zip(curves));

        self.side_by_side(&tasks, |(row, field), options| {
            let domain = self.curve(row).expect("each row has its curve").clone()?;
            let row = if self.model.is_some() { &(*row).clone().without_codomain() } else { *row };
            let field = field.clone()?;
            let answer = match self.task {
                Task::Isogeny { steps: false } => row.answer(&domain, field.as_ref(), options),
                Task::Isogeny { steps: true } => {
                    row.answer_with_steps(&domain, field.as_ref(), options)
                }
                Task::Path { ell } => row.answer_by_path(&domain, ell, field.as_ref(), options),
            };
            Ok(answer?.render(format))
        })
    }

    fn curve(&self, row: &IsogenyRow) -> Option<&Result<SupersingularCurve>> {
        self.curves.iter().find(|(own, _)| own.has_same_domain(row)).map(|(_, curve)| curve)
    }

    /// The results in order. The threads are shared out among the tasks, and one bar shows them all.
    fn side_by_side<T: Sync, U: Send + Sync>(
        &self,
        tasks: &[T],
        work: impl Fn(&T, &Options) -> U + Sync,
    ) -> Vec<U> {
        let workers = self.threads.min(tasks.len()).max(1);
        let (bar, fractions) = (Bar::new(), Arc::new(Mutex::new(vec![0f64; tasks.len()])));
        let (next, results) =
            (AtomicUsize::new(0), Vec::from_iter(tasks.iter().map(|_| OnceLock::new())));
        let take_tasks = || loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(task) = tasks.get(index) else { return };
            let (shown, fractions) = (bar.clone(), Arc::clone(&fractions));
            let report = move |fraction: f64| {
                let mut all = fractions.lock().unwrap_or_else(PoisonError::into_inner);
                all[index] = all[index].max(fraction);
                shown.iter().for_each(|bar| bar.show(all.iter().sum::<f64>() / all.len() as f64));
                ControlFlow::Continue(())
            };
            let options = self.options.clone().threads(self.threads / workers);
            let options = if bar.is_some() { options.progress(report.clone()) } else { options };
            results[index].get_or_init(|| work(task, &options));
            let _ = report(1.0);
        };
        std::thread::scope(|scope| {
            // This thread takes tasks too, so one that cannot start is not missed.
            (1..workers)
                .for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, take_tasks)));
            take_tasks();
        });
        results.into_iter().filter_map(OnceLock::into_inner).collect()
    }
}
