//! One process's share of the guesses.

use std::str::FromStr;

/// The variables in which launchers give a rank from 0, and the number of processes. MPI comes first, since
/// `mpirun` inside a Slurm job also passes on Slurm's variables, which then count nodes.
const LAUNCHERS: [(&str, &str); 3] = [
    ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    ("PMI_RANK", "PMI_SIZE"),
    ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
];

/// The `number`-th of `count` shares, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub number: usize,
    pub count: usize,
    /// Whether a launcher started all the shares with one command line.
    pub launched: bool,
}

impl Shard {
    fn new(number: Option<usize>, count: Option<usize>, launched: bool) -> Option<Self> {
        Some(Self { number: number?, count: count?, launched }).filter(|s| (1..=s.count).contains(&s.number))
    }

    fn of_launcher(variable: impl Fn(&str) -> Option<usize>) -> Result<Self, &'static str> {
        let share = |&(rank, size): &(&str, &str)| Self::new(variable(rank)?.checked_add(1), variable(size), true);
        if let Some(shard) = LAUNCHERS.iter().find_map(share) {
            return Ok(shard);
        }
        // A batch script has rank 0 and the job's number of tasks, although it is the only process.
        match share(&("SLURM_PROCID", "SLURM_NTASKS")) {
            Some(Self { number: 1, count: 2.., .. }) => {
                Err("this process is alone in its Slurm job, and would do one share only: start it with srun")
            }
            Some(shard) => Ok(shard),
            None => Err("no rank from Slurm or MPI was found: start the command with srun or mpirun, or give I/N"),
        }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "auto" {
            return Self::of_launcher(|name| std::env::var(name).ok()?.parse().ok());
        }
        let shard = text.split_once('/').and_then(|(i, n)| Self::new(i.parse().ok(), n.parse().ok(), false));
        shard.ok_or("expected `auto`, or I/N with I between 1 and N")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn launched(variables: &[(&str, usize)]) -> Option<(usize, usize)> {
        let shard = Shard::of_launcher(|name| variables.iter().find(|pair| pair.0 == name).map(|pair| pair.1));
        shard.ok().map(|shard| (shard.number, shard.count))
    }

    #[test]
    fn ranks_count_from_zero_and_mpi_comes_first() {
        let slurm = [("SLURM_PROCID", 0), ("SLURM_NTASKS", 8)];
        assert_eq!(launched(&slurm), None);
        assert_eq!(launched(&[slurm[0], ("SLURM_NTASKS", 1)]), Some((1, 1)));
        assert_eq!(launched(&[("SLURM_PROCID", 2), slurm[1]]), Some((3, 8)));
        assert_eq!(launched(&[slurm[0], slurm[1], ("SLURM_STEP_NUM_TASKS", 3)]), Some((1, 3)));
        assert_eq!(launched(&[slurm[0], slurm[1], ("PMI_RANK", 4), ("PMI_SIZE", 5)]), Some((5, 5)));
        assert_eq!(launched(&[("PMI_RANK", 5), ("PMI_SIZE", 5)]), None);
        assert_eq!(launched(&slurm[..1]), None);
    }

    #[test]
    fn shares_count_from_one() {
        assert_eq!("3/3".parse(), Ok(Shard { number: 3, count: 3, launched: false }));
        assert!(["0/3", "4/3", "1/0", "1", "a/b"].iter().all(|text| text.parse::<Shard>().is_err()));
    }
}
