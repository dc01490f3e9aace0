import { describeCounts, type Counts } from '../../report/counts.js';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that is drawn over. It shows only on a terminal, and only for a batch. */
export class ProgressBar {
  private readonly started = performance.now();
  private readonly timer?: NodeJS.Timeout;
  private shown = '';

  /** `counts` is read anew for each drawing. */
  constructor(
    private readonly total: number,
    private readonly counts: Readonly<Counts>,
  ) {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || total < 2) return;
    this.timer = setInterval(() => this.draw(), REDRAW_MILLISECONDS).unref();
    this.draw();
  }

  draw(): void {
    if (!this.timer) return;
    const done = Object.values(this.counts).reduce((sum, count) => sum + count, 0);
    const filled = Math.floor((BAR_WIDTH * done) / this.total);
    const secondsLeft = (((performance.now() - this.started) / 1000) * (this.total - done)) / done;
    const parts = [
      `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${done}/${this.total}`,
      describeCounts(this.counts),
      done > 0 ? `${clock(secondsLeft)} left` : '',
    ];
    // A line that wraps could not be erased.
    const line = parts
      .filter(Boolean)
      .join('  ')
      .slice(0, (process.stderr.columns || 80) - 1);
    if (line !== this.shown) process.stderr.write(ERASE_LINE + line);
    this.shown = line;
  }

  /** Makes room for other output. */
  erase(): void {
    if (this.shown) process.stderr.write(ERASE_LINE);
    this.shown = '';
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }
}

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
