//! Macaulay2's two-dimensional output, brought back to one line.

/// Rows of characters. Exponents stand in the row above `baseline`, and subscripts below it.
pub(super) struct Picture {
    rows: Vec<Vec<char>>,
    baseline: usize,
}

fn is_rule(row: &[char]) -> bool {
    let mut marks = row.iter().skip_while(|&&mark| mark == ' ');
    marks.clone().next() == Some(&'-') && marks.all(|&mark| mark == '-')
}

/// A string wraps with no dashed line. Its second row, unlike subscripts, lies under text.
fn is_wrapped_string(rows: &[Vec<char>]) -> bool {
    matches!(rows, [first, second, ..] if first.iter().zip(second).any(|(&above, &below)| above != ' ' && below != ' '))
}

/// A break between two words took a space with it. Only a word that fills a row is itself broken.
fn unwrap_string(rows: &[Vec<char>]) -> Vec<char> {
    let mut text = rows[0].clone();
    for pair in rows.windows(2) {
        let is_between_words = [pair[0].last(), pair[1].first()]
            .iter()
            .all(|mark| mark.is_some_and(|mark| mark.is_alphanumeric()));
        if is_between_words && !pair[0].iter().all(|mark| mark.is_alphanumeric()) {
            text.push(' ');
        }
        text.extend(&pair[1]);
    }
    text
}

/// The row that holds the text itself. Exponents are digits and minus signs only.
fn guess_baseline(rows: &[Vec<char>]) -> usize {
    let is_script = |row: &Vec<char>| {
        row.iter().all(|&mark| mark.is_ascii_digit() || " -".contains(mark))
            && (row.is_empty() || row.iter().any(char::is_ascii_digit))
    };
    usize::from(rows.len() > 2 || (rows.len() == 2 && is_script(&rows[0])))
}

impl Picture {
    /// The lines from the column `margin` on, with wrapped pieces put side by side again.
    pub fn new(lines: &[&str], baseline: Option<usize>, margin: usize) -> Self {
        let rows: Vec<Vec<char>> =
            lines.iter().map(|line| line.trim_end().chars().skip(margin).collect()).collect();
        let first_rule = rows.iter().position(|row| is_rule(row));
        let is_fraction = first_rule.is_some()
            && baseline.is_none_or(|baseline| Some(baseline) == first_rule)
            && rows.iter().filter(|row| is_rule(row)).count() == 1;
        if let Some(baseline) = first_rule.filter(|_| is_fraction) {
            return Self { rows, baseline };
        }
        let is_table = rows.iter().any(|row| row.starts_with(&['t', 'o', 't', 'a', 'l', ':']));
        if baseline == Some(0) && first_rule.is_none() && is_wrapped_string(&rows) {
            return Self { rows: vec![unwrap_string(&rows)], baseline: 0 };
        }
        let mut pieces = rows.split(|row| is_rule(row));
        let first = pieces.next().unwrap_or_default();
        let mut whole = Self {
            rows: first.to_vec(),
            baseline: baseline.unwrap_or_else(|| guess_baseline(first)),
        };
        for piece in pieces {
            let baseline = if is_table || piece.len() == first.len() && piece.len() == 3 {
                whole.baseline
            } else {
                guess_baseline(piece)
            };
            whole.append(piece, baseline, usize::from(is_table));
        }
        whole
    }

    fn append(&mut self, piece: &[Vec<char>], baseline: usize, gap: usize) {
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0) + gap;
        while self.baseline < baseline {
            self.rows.insert(0, Vec::new());
            self.baseline += 1;
        }
        let top = self.baseline - baseline;
        self.rows.resize(self.rows.len().max(top + piece.len()), Vec::new());
        for (row, more) in self.rows[top..].iter_mut().zip(piece) {
            row.resize(width, ' ');
            row.extend(more);
        }
    }

    /// The rows as they stand, for tables.
    pub fn text(&self) -> String {
        self.rows.iter().flat_map(|row| row.iter().copied().chain(['\n'])).collect()
    }

    /// The expression as Macaulay2 would read it.
    pub fn linear(&self) -> String {
        if !self.rows.get(self.baseline).is_some_and(|row| is_rule(row)) {
            return linear(&self.rows, self.baseline);
        }
        let (above, below) = (&self.rows[..self.baseline], &self.rows[self.baseline + 1..]);
        format!(
            "({})/({})",
            linear(above, guess_baseline(above)),
            linear(below, guess_baseline(below))
        )
    }
}

fn linear(rows: &[Vec<char>], baseline: usize) -> String {
    let at = |row: usize, column: usize| {
        rows.get(row).and_then(|row| row.get(column)).copied().unwrap_or(' ')
    };
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let (mut text, mut column) = (String::new(), 0);
    while column < width {
        let rule = column..(column..width).find(|&end| at(baseline, end) != '-').unwrap_or(width);
        let beside_rule =
            |row: usize| rule.clone().map(|column| at(row, column)).collect::<String>();
        if beside_rule(baseline.wrapping_sub(1)).trim() == "ZZ" {
            text.push_str(&format!("ZZ/{}", beside_rule(baseline + 1).trim()));
            column = rule.end;
            continue;
        }
        let end = (column..width).find(|&end| at(baseline, end) != ' ').unwrap_or(width);
        let script = |row: usize| {
            (column..end)
                .map(|column| at(row, column))
                .filter(|&mark| mark != ' ')
                .collect::<String>()
        };
        let (below, above) = (script(baseline + 1), script(baseline.wrapping_sub(1)));
        let mut has_script = false;
        for (sign, script) in
            [('_', below), ('^', above)].into_iter().filter(|(_, script)| !script.is_empty())
        {
            text.push_str(&format!("{sign}({script})"));
            has_script = true;
        }
        let next = at(baseline, end);
        if has_script && (next.is_alphabetic() || next == '(') {
            text.push('*');
        } else if end > column {
            text.push(' ');
        }
        // After a gap, the next round may find a fraction.
        if next == '-' && end > column {
            column = end;
            continue;
        }
        text.push(next);
        column = end + 1;
    }
    text.trim().to_owned()
}
