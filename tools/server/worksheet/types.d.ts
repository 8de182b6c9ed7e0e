// The page's state, and the fields that it reads of the server's replies.

/** A text, and how it is written. */
interface Typed { text: string; latex: boolean; comma: boolean }

interface Fault { line: number; column?: number; message: string; file?: string }

interface Reply {
  /** "offline" if there was no reply. */
  status: string;
  error?: Fault;
  reason?: string;
  warning?: string;
  html?: string;
  
  // Of /step.
  state?: string[];
  diagnosis?: string;
  role?: string;
  code?: string;
  feedback?: string;
  finished?: boolean;
  point?: Record<string, string>;
  // Of /run and /check.
  steps?: unknown[];
  diagnostics?: (Fault & { severity: string })[];
  tests?: (Fault & { passed: boolean })[];
  tasks?: string[];
}

interface ServedModule {
  name: string;
  version: string;
  from: string;
  tasks: string[];
  examples: { ruleset: string; term: string }[];
  rules?: string;
  faults?: string;
}

/** The work on one exercise with one task. */
interface Sheet {
  exercise: Typed;
  task: string;
  isTried: boolean;
  lines: Typed[];
  draft: Typed;
  /** The grade of the hint that is shown, and how many lines of the solution are. */
  hint: number;
  shown: number;
}

interface Author {
  /** Null while they are the served module's. */
  rules: string | null;
  /** What a link or the file has replaced. */
  replaced: string | null;
  term: string;
  ruleset: string;
}

interface Handout { title: string; exercises: string; hasSolutions: boolean; hasSteps: boolean }

type Tab = "pupil" | "handout" | "author";

interface State {
  tab: Tab;
  language: string;
  module: ServedModule | null;
  isOffline: boolean;
  exercise: Typed;
  task: string;
  sheets: Record<string, Sheet>;
  author: Author;
  handout: Handout;
  /** By the key of their request. */
  replies: Record<string, Reply>;
  notice: string;
  /** The element that the last event has asked to be focused. It is a new object each time. */
  focus: { id: string; column?: number } | null;
}

interface Question {
  job: string;
  fields: object;
  key: string;
  /** Whether it waits for a pause in typing. */
  isIdle: boolean;
}

type Transition = (state: State) => State;
type Dispatch = (transition: Transition) => void;

/** What stands in for a plain field. */
interface CodeEditor {
  setText(text: string): void;
  setFindings(findings: (Fault & { severity: string })[]): void;
  goTo(line: number, column: number): void;
}
