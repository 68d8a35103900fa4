export function Points({ points, small }: { points: (string | false | undefined)[]; small?: boolean }) {
  return (
    <ul class={small ? "citation points" : "points"}>{points.map((point) => point && <li key={point}>{point}</li>)}</ul>
  );
}
