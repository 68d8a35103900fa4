import { useState } from "preact/hooks";
import { Figure } from "../../charts/Figure.tsx";
import { sizeHistogram } from "../../charts/histogram.ts";
import type { Question } from "../../formats/reading/questions.ts";
import { Field, Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { NumberList } from "../../ui/NumberList.tsx";

interface Props {
  question: Question;
  onAnswer(value: string): void;
}

const limitsOf = ({ answer, guess }: Question) => (answer ?? guess)?.split(" ").filter(Boolean).map(Number) ?? [];

/** The file is read again after each key, so the field keeps its own number meanwhile. */
function NumberAnswer({ question: { prompt, guess, answer = guess }, onAnswer }: Props) {
  const [typed, setTyped] = useState(answer === undefined ? undefined : Number(answer));
  function accept(value: number) {
    setTyped(value);
    onAnswer(String(value));
  }
  return <NumberField label={prompt} kind="money" value={typed} onChange={accept} />;
}

/** One question of an import. Its guess is on show until it is answered. */
export function QuestionField({ question, onAnswer }: Props) {
  const { prompt, choices, entry, guess, answer = guess } = question;
  const [[only = "", label = ""] = []] = choices;
  return (
    <Field caption={prompt}>
      {entry === "limits" ? (
        <NumberList label={prompt} values={limitsOf(question)} onChange={(limits) => onAnswer(limits.join(" "))} />
      ) : entry === "number" ? (
        <NumberAnswer question={question} onAnswer={onAnswer} />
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
