/** A size in at most four characters: `512M`, `3.1G`. */
export function formatBytes(bytes: number): string {
  let [size, unit] = [bytes, 0];
  for (; size >= 999.5; size /= 1024) unit++;
  return size.toFixed(size < 9.95 && unit > 0 ? 1 : 0) + 'BKMGTPE'[unit];
}

/** A span of time in its largest unit: `45s`, `12m`, `7h`, `130d`. */
export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.floor(seconds)}s`;
  if (seconds < 6000) return `${Math.floor(seconds / 60)}m`;
  return seconds < 172_800 ? `${Math.floor(seconds / 3600)}h` : `${Math.floor(seconds / 86_400)}d`;
}

export function formatPercent(ratio: number): string {
  return `${Math.round(ratio * 100)}%`;
}

/** A whole number with commas between the thousands. */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}
