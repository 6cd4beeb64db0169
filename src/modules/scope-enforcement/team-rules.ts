export { parseTeamRules, teamRules } from '../../own-rules/team/read.ts';
