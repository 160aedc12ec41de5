//! The values that options take.

use std::time::Duration;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = positive(text).ok_or("expected a positive number of seconds, such as 60 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// A size such as `2G`, `1.5GiB` or `4096`. The units are powers of 1,024.
pub fn bytes(text: &str) -> Result<usize, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let size = positive(number).zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    size.map(|size| size as usize).ok_or("expected a size, such as 500M or 2G")
}

fn positive(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|&number| number > 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["4096", "2k", "200MB", "1.5 GiB"].map(bytes), [4096, 2048, 200 << 20, 3 << 29].map(Ok));
        assert!(["", "G", "0", "-1G", "2X", "nan", "1,5G"].map(bytes).iter().all(Result::is_err));
    }

    #[test]
    fn a_timeout_is_positive() {
        assert_eq!(["0.25", "1e300"].map(seconds), [Duration::from_millis(250), Duration::MAX].map(Ok));
        assert!(["0", "-1", "nan", "2m"].map(seconds).iter().all(Result::is_err));
    }
}
