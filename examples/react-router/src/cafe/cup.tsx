export function Cup({ colour, size }: { colour: string; size: number }) {
  return (
    <svg width={size} height={size} viewBox="0 0 32 32" aria-hidden>
      <path d="M23 11h2a4 4 0 0 1 0 8h-3" fill="none" stroke={colour} strokeWidth="2" />
      <path d="M5 7h18v10a8 8 0 0 1-8 8h-2a8 8 0 0 1-8-8z" fill={colour} />
      <path d="M4 28h20" stroke="#cfc9bf" strokeWidth="2" strokeLinecap="round" />
    </svg>
  )
}
