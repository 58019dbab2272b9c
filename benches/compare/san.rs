//! The San evaluator, with SIMD and without, beside the same steps in NumPy.

use std::fs;
use std::path::Path;

use crate::process::{ASSIGNLINT, Cost, Job, ROUNDS, in_turns, version};
use crate::{Result, table};

/// `REPEATS` is replaced. Each prints one number, which is the same in San and in Python.
struct Case {
    name: &'static str,
    repeats: usize,
    san: &'static str,
    python: &'static str,
    expected: f64,
}

const VECTORS: Case = Case {
    name: "`c[] = a[] * b[] + 1`, a million elements",
    repeats: 300,
    san: "a[] = [1...1000000]
b[] = a[] / 4
begin loop round from [1...REPEATS]
    c[] = a[] * b[] + 1
end loop
print c[1000]
",
    python: "import numpy
a = numpy.arange(1.0, 1000001.0)
b = a / 4
for _ in range(REPEATS):
    c = a * b + 1
print(c[999])
",
    expected: 250_001.0,
};

/// The matrix is all ones with 301 on its diagonal, so each diagonal element of its inverse is 599 / 180,000.
const INVERSION: Case = Case {
    name: "inverting a 300 by 300 matrix",
    repeats: 3,
    san: "begin proc invert
    args: left
    n = left$nrow
    right$nrow, right$ncol = n
    right[,] = 0
    begin loop i from [1...n]
        right[i,i] = 1
    end loop
    begin loop i from [1...n]
        pivot = left[i,i]
        left[i,] /= pivot
        right[i,] /= pivot
        begin loop j from [1...n | remove i]
            factor = left[j,i]
            left[j,] -= left[i,] * factor
            right[j,] -= right[i,] * factor
        end loop
    end loop
    return right
end invert
matrix$nrow, matrix$ncol = 300
matrix[,] = 1
begin loop i from [1...300]
    matrix[i,i] = 301
end loop
begin loop round from [1...REPEATS]
    set inverse = <invert matrix>
end loop
print inverse[7,7]
",
    python: "import numpy
def invert(left):
    n = len(left)
    left, right = left.copy(), numpy.identity(n)
    for i in range(n):
        pivot = left[i, i]
        left[i] /= pivot
        right[i] /= pivot
        for j in range(n):
            if j != i:
                factor = left[j, i]
                left[j] -= left[i] * factor
                right[j] -= right[i] * factor
    return right
matrix = numpy.ones((300, 300)) + 300 * numpy.identity(300)
for _ in range(REPEATS):
    inverse = invert(matrix)
print(inverse[6, 6])
",
    expected: 599.0 / 180_000.0,
};

pub fn run(folder: &Path) -> Result {
    let numpy = version(&["python3", "-c", "import numpy; print(numpy.__version__)"]);
    let peer = numpy.as_ref().map_or("NumPy is not installed".to_owned(), |version| format!("NumPy {version}, ms"));
    table(&["steps", "SIMD, ms", "scalar, ms", &peer, "SIMD, times as fast"]);
    for case in [VECTORS, INVERSION] {
        let is_right =
            |output: &str| output.trim().parse().is_ok_and(|it: f64| (it / case.expected - 1.0).abs() < 1e-9);
        let once = |command: &[&str], file: &str, program: &str, repeats: usize| {
            fs::write(folder.join(file), program.replace("REPEATS", &repeats.to_string()))?;
            Job { is_right: &is_right, ..Job::silent(folder, &[command, &[file]].concat()) }.once()
        };
        let milliseconds = |repeats: usize| -> Result<[f64; 3]> {
            let san = |setting| once(&["env", setting, ASSIGNLINT, "--exec"], "case.san", case.san, repeats);
            let mut python = || match numpy {
                Some(_) => once(&["env", "OPENBLAS_NUM_THREADS=1", "python3"], "case.py", case.python, repeats),
                None => Ok(Cost::default()),
            };
            let costs =
                in_turns(ROUNDS, [&mut || san("ASSIGNLINT_SIMD=on"), &mut || san("ASSIGNLINT_SIMD=off"), &mut python])?;
            Ok(costs.map(|cost| cost.cpu_seconds * 1e3))
        };
        // The difference between two counts of repeats leaves out starting and setting up.
        let (long, short) = (milliseconds(1 + case.repeats)?, milliseconds(1)?);
        let [simd, scalar, theirs] = std::array::from_fn(|index| (long[index] - short[index]) / case.repeats as f64);
        let theirs = numpy.as_ref().map_or("|".to_owned(), |_| format!("{theirs:.2} | {:.1}", theirs / simd));
        println!("| {} | {simd:.2} | {scalar:.2} | {theirs} |", case.name);
    }
    Ok(())
}
