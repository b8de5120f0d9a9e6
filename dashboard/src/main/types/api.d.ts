// What the server sends, as far as the checked scripts use it. Times are ISO text.

/** In fractions of the picture. */
interface Point { x: number; y: number }
interface Size { width: number; height: number }
type Direction = 'in' | 'out';

interface Levels { above: number; clearAt: number }
/** With a density, the server works out the people. */
interface Limit extends Levels { seconds: number; density?: Levels }
interface Shape { kind: 'zone' | 'line' | 'ignore'; id: string; points: Point[]; alert?: Limit }
interface FloorMark { at: Point; metres: Point }
interface Layout { shapes: Shape[]; alert?: Limit; floor?: FloorMark[] }
interface Camera { id: string; layout: Layout; homography?: number[] }

interface Note { warning?: string; metres?: number; squareMetres?: number }
interface Advice { homography?: number[]; floorProblem?: string; shapes: Note[]; view?: Note }

interface Person { bbox: number[]; body?: number[]; foot?: number[]; kind?: 'head' }
interface Masks extends Size { instances: Person[]; suspected?: string; impaired?: string }
interface Shot { masks: Masks; bitmap?: ImageBitmap }

interface SiteState {
  privacy: 'off' | 'blur' | 'silhouettes';
  timeZone: string;
  cameras: Camera[];
}

interface Silhouette { bbox: number[]; segmentation: { size: number[]; counts: string } }

interface PastFrame {
  frame: number;
  time: string;
  image?: string;
  silhouettes?: Size & { people: Silhouette[] };
}

interface Footage { spans: { after: string; to: string }[]; drawn?: string; lineAsOf: string }

interface Finding {
  verdict: 'agreed' | 'missed' | 'extra';
  direction: Direction;
  time: string;
  frame: number;
}

interface Totals { tallied: number; counted: number; agreed: number; missed: number; extra: number }

interface Comparison {
  made: string;
  toleranceSeconds: number;
  in: Totals;
  out: Totals;
  accuracy?: { share: number; low: number; high: number; sample: number };
  findings: Finding[];
}
