//! Number formats, and numbers as one would type them.

const SECONDS_PER_DAY: f64 = 86_400.0;
/// Excel's last day, 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;
/// Excel takes 1900 for a leap year, so the days before this one are off by one.
const FIRST_TRUE_DAY: f64 = 61.0;
const DAYS_FROM_1900_TO_1904: f64 = 1462.0;

/// The code of a format that a file need not define. `None` for those that differ from country to country.
pub fn built_in_format(id: u32) -> Option<&'static str> {
    const FROM_0: [&str; 5] = ["General", "0", "0.00", "#,##0", "#,##0.00"];
    const FROM_9: [&str; 14] = [
        "0%",
        "0.00%",
        "0.00E+00",
        "# ?/?",
        "# ??/??",
        "mm-dd-yy",
        "d-mmm-yy",
        "d-mmm",
        "mmm-yy",
        "h:mm AM/PM",
        "h:mm:ss AM/PM",
        "h:mm",
        "h:mm:ss",
        "m/d/yy h:mm",
    ];
    const FROM_45: [&str; 5] = ["mm:ss", "[h]:mm:ss", "mmss.0", "##0.0E+0", "@"];
    let lists = [(0, &FROM_0[..]), (9, &FROM_9), (45, &FROM_45)];
    lists.iter().find_map(|(first, codes)| codes.get(id.checked_sub(*first)? as usize)).copied()
}

/// Whether the format shows a number as a date: it has a `d` or a `y` outside its quotes and brackets.
pub fn shows_date(format: &str) -> bool {
    let mut characters = format.chars();
    while let Some(character) = characters.next() {
        match character {
            '"' => drop(characters.find(|&end| end == '"')),
            '[' => drop(characters.find(|&end| end == ']')),
            '\\' | '_' | '*' => drop(characters.next()),
            'd' | 'y' | 'D' | 'Y' => return !format.eq_ignore_ascii_case("standard"),
            _ => {}
        }
    }
    false
}

/// Excel counts with 15 digits, and stores `0.1` as `0.10000000000000001` or as `1E-1`.
pub fn plain_number(number: f64) -> String {
    let rounded =
        if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) };
    let is_long = rounded != 0.0 && !(1e-9..1e21).contains(&rounded.abs());
    if is_long { format!("{rounded:E}") } else { rounded.to_string() }
}

/// `45292.5` gives `2024-01-01 12:00:00`. `None` if that would not tell the number from all others.
pub fn date(number: f64, counts_from_1904: bool) -> Option<String> {
    let days = number + if counts_from_1904 { DAYS_FROM_1900_TO_1904 } else { 0.0 };
    let seconds = days.fract() * SECONDS_PER_DAY;
    let is_whole = (seconds - seconds.round()).abs() < 0.001 && seconds.round() < SECONDS_PER_DAY;
    if !(FIRST_TRUE_DAY..=LAST_DAY).contains(&days) || !is_whole {
        return None;
    }
    let day = calendar_day((days - FIRST_TRUE_DAY) as u32);
    Some(match seconds.round() as u32 {
        0 => day,
        time => format!("{day} {:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60),
    })
}

/// The day that is so many days after 1 March 1900. Years that start in March have their leap day last.
fn calendar_day(days: u32) -> String {
    let leap_days = |year: u32| year / 4 - year / 100 + year / 400;
    let start_of = |year: u32| (year - 1900) * 365 + leap_days(year) - leap_days(1900);
    let mut year = 1900 + days / 366;
    while start_of(year + 1) <= days {
        year += 1;
    }
    let (mut month, mut day) = (3, days - start_of(year));
    for length in [31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 31] {
        if day < length {
            break;
        }
        (month, day) = (month + 1, day - length);
    }
    if month > 12 {
        (year, month) = (year + 1, month - 12);
    }
    format!("{year}-{month:02}-{:02}", day + 1)
}
