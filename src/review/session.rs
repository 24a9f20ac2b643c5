//! The questions about one file, and the replies so far. A reply that would make the file unsound is refused.

use super::item::{Choice, Item};
use super::moved_out::OtherFiles;
use super::preview::Preview;
use super::question::{Question, Transfer, questions};
use super::scene::{self, Scene};
use super::subject::{Decision, Refusal, Subject, Topic, refusal};
use super::trim::Detail;
use super::typed::Reading;
use crate::conflict::Pick;
use crate::sides::Role;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    Choice(Choice),
    Suggestion,
    /// A text for each place.
    Typed(Vec<String>),
}

pub struct Refused {
    pub question: usize,
    pub why: Refusal,
}

pub struct Session<'a> {
    /// The file's name, as it is shown.
    pub name: String,
    /// Lines to read before the first question, such as who the sides are.
    pub notes: Vec<String>,
    subject: &'a dyn Subject,
    questions: Vec<Question>,
    /// One for each question.
    replies: Vec<Option<Reply>>,
    /// What the replies come to, for each item.
    decisions: Vec<Option<Decision>>,
}

impl<'a> Session<'a> {
    pub fn new(subject: &'a dyn Subject, name: &str) -> Self {
        let questions = questions(subject.items());
        Session {
            name: name.to_owned(),
            notes: Vec::new(),
            subject,
            replies: vec![None; questions.len()],
            decisions: vec![None; subject.items().len()],
            questions,
        }
    }

    pub fn topic(&self) -> Topic {
        self.subject.topic()
    }

    pub fn questions(&self) -> &[Question] {
        &self.questions
    }

    pub fn places(&self, question: &Question) -> Vec<&'a Item> {
        question.places.iter().map(|&index| &self.subject.items()[index]).collect()
    }

    pub fn scenes(&self, question: &Question, detail: Detail) -> Vec<Scene> {
        scene::all(question, &self.places(question), detail)
    }

    pub fn replies(&self) -> &[Option<Reply>] {
        &self.replies
    }

    pub fn decisions(&self) -> &[Option<Decision>] {
        &self.decisions
    }

    pub fn answered(&self) -> usize {
        self.replies.iter().flatten().count()
    }

    /// The first question from `start` on that has no reply.
    pub fn next_open(&self, start: usize) -> Option<usize> {
        (start..self.replies.len()).find(|&index| self.replies[index].is_none())
    }

    /// For each edit of something that the other side moved to one of these files, suggests to make it there.
    pub fn follow_moves(&mut self, others: &OtherFiles) {
        let items = self.subject.items();
        for question in &mut self.questions {
            others.follow(question, items);
        }
    }

    /// Forgets each suggestion that would be refused or would break a rule.
    pub fn drop_unsound_suggestions(&mut self) {
        let suggested = (0..self.questions.len()).filter(|&index| self.questions[index].proposal.is_some());
        self.drop_unsound_among(&Vec::from_iter(suggested));
    }

    /// Checking takes a reading of the whole file. So many are checked at once, and halved only if one is at fault.
    fn drop_unsound_among(&mut self, indexes: &[usize]) {
        let is_sound = |decisions: Vec<_>| {
            self.subject.result(&decisions).is_ok() && self.subject.warnings(&decisions).is_empty()
        };
        let replies = Vec::from_iter(indexes.iter().map(|&index| (index, Some(Reply::Suggestion))));
        if indexes.is_empty() || self.decisions_with(&replies, Reading::Source).is_ok_and(is_sound) {
            return;
        }
        if let [only] = *indexes {
            self.questions[only].proposal = None;
        } else {
            let (first, second) = indexes.split_at(indexes.len() / 2);
            self.drop_unsound_among(first);
            self.drop_unsound_among(second);
        }
    }

    /// Gives each of these questions its reply, or with `None` opens it again. A refused one stays as it was.
    pub fn reply(&mut self, replies: &[(usize, Option<Reply>)]) -> Vec<Refused> {
        match replies {
            [] => Vec::new(),
            [(question, reply)] => {
                let is_typed = matches!(reply, Some(Reply::Typed(_)));
                let mut outcome = Ok(());
                for reading in if is_typed { &Reading::ALL[..] } else { &[Reading::Source] } {
                    outcome = self.try_replies(replies, *reading);
                    if outcome.is_ok() {
                        break;
                    }
                }
                Vec::from_iter(outcome.err().map(|why| Refused { question: *question, why }))
            }
            _ if self.try_replies(replies, Reading::Source).is_ok() => Vec::new(),
            _ => {
                let (first, second) = replies.split_at(replies.len() / 2);
                [first, second].into_iter().flat_map(|half| self.reply(half)).collect()
            }
        }
    }

    fn try_replies(&mut self, replies: &[(usize, Option<Reply>)], reading: Reading) -> Result<(), Refusal> {
        let decisions = self.decisions_with(replies, reading)?;
        // Taking back is never refused, or a person could be stuck with a choice.
        if replies.iter().any(|(_, reply)| reply.is_some()) {
            self.subject.result(&decisions)?;
        }
        self.decisions = decisions;
        for (index, reply) in replies {
            self.replies[*index].clone_from(reply);
        }
        Ok(())
    }

    fn decisions_with(
        &self,
        replies: &[(usize, Option<Reply>)],
        reading: Reading,
    ) -> Result<Vec<Option<Decision>>, Refusal> {
        let not_offered = || refusal("that choice is not offered here");
        let mut decisions = self.decisions.clone();
        for (index, reply) in replies {
            let question = self.questions.get(*index).ok_or_else(not_offered)?;
            for (position, &place) in question.places.iter().enumerate() {
                let decide =
                    |reply| self.decision(question, position, reply, reading).ok_or_else(not_offered);
                decisions[place] = reply.as_ref().map(decide).transpose()?;
            }
        }
        Ok(decisions)
    }

    /// What a reply means at the question's place with this position.
    fn decision(
        &self,
        question: &Question,
        position: usize,
        reply: &Reply,
        reading: Reading,
    ) -> Option<Decision> {
        let item = &self.subject.items()[question.places[position]];
        match reply {
            Reply::Choice(choice) => question.choices.contains(choice).then_some(Decision::Take(choice.pick)),
            Reply::Suggestion => question.proposal.as_ref()?.decisions.get(position).cloned(),
            Reply::Typed(texts) => {
                let typed = texts.get(position).filter(|_| question.is_editable)?;
                // Taking a side that has nothing here also removes the indentation, or the attribute's name.
                let empty_side = item.roles().find(|&role| role != Role::Base && item.sides[role].is_none());
                Some(match empty_side.filter(|_| typed.is_empty()) {
                    Some(role) => Decision::Take(Pick::One(role)),
                    None => Decision::Text(reading.source(typed, item)),
                })
            }
        }
    }

    /// The texts that a hand edit starts from: those of the first side that has any.
    pub fn draft(&self, question: &Question) -> Vec<String> {
        let places = self.places(question);
        let has_text = |role: &Role| places.iter().any(|item| item.sides[*role].is_some());
        let role = [Role::Ours, Role::Theirs].into_iter().find(has_text).unwrap_or(Role::Ours);
        places.iter().map(|item| item.text_of(role).to_owned()).collect()
    }

    pub fn warnings(&self) -> Vec<String> {
        if self.answered() == 0 { Vec::new() } else { self.subject.warnings(&self.decisions) }
    }

    /// What the accepted suggestions change in other files.
    pub fn transfers(&self) -> Vec<&Transfer> {
        let accepted =
            self.questions.iter().zip(&self.replies).filter(|(_, reply)| **reply == Some(Reply::Suggestion));
        accepted.flat_map(|(question, _)| &question.proposal).flat_map(|found| &found.transfers).collect()
    }

    /// The file with the replies so far.
    pub fn result(&self) -> Result<Vec<u8>, Refusal> {
        self.subject.result(&self.decisions)
    }

    pub fn preview(&self, question: &Question) -> Result<Preview, Refusal> {
        Preview::of(self.subject, &self.decisions, &question.places)
    }
}
