export function loadLineBreaker(): new (text: string) => { nextBreak(): { position: number } | null };
