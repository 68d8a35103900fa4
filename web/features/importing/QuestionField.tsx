import { Figure } from "../../charts/Figure.tsx";
import { sizeHistogram } from "../../charts/histogram.ts";
import type { Question } from "../../formats/reading/questions.ts";
import { Field, Select } from "../../ui/controls.tsx";
import { NumberList } from "../../ui/NumberList.tsx";

interface Props {
  question: Question;
  onAnswer(value: string): void;
}

const limitsOf = ({ answer, guess }: Question) => (answer ?? guess)?.split(" ").filter(Boolean).map(Number) ?? [];

/** One question of an import. Its guess is on show until it is answered. */
export function QuestionField({ question, onAnswer }: Props) {
  const { prompt, choices, entry, guess, answer = guess } = question;
  const [[only = "", label = ""] = []] = choices;
  return (
    <Field caption={prompt}>
      {entry === "limits" ? (
        <NumberList label={prompt} values={limitsOf(question)} onChange={(limits) => onAnswer(limits.join(" "))} />
      ) : choices.length === 1 && answer === undefined ? (
        <button type="button" aria-label={label} onClick={() => onAnswer(only)}>
          {label}
        </button>
      ) : (
        <Select
          label={prompt}
          value={answer ?? ""}
          options={answer === undefined ? [["", "Choose…"], ...choices] : choices}
          onChange={onAnswer}
        />
      )}
    </Field>
  );
}

export const SizeChart = ({ question }: { question: Question }) =>
  question.histogram ? <Figure chart={sizeHistogram(question.histogram, limitsOf(question))} /> : null;
