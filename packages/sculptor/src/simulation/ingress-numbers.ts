import { type Deployment, InputError } from '@pathloom/routing-model';

/** Finds an ingress's place in the deployment. `user` says who named it, for the message if there is none. */
export type IngressNumber = (id: string, user: string) => number;

/** Numbers the ingresses in the deployment's order. Throws if two share a name. */
export function ingressNumbers({ ingresses }: Deployment): IngressNumber {
  const numbers = new Map<string, number>();
  for (const [number, { id }] of ingresses.entries()) {
    if (numbers.has(id)) {
      throw new InputError({ problem: `two ingresses are named ${JSON.stringify(id)}`, advice: 'Rename one.' });
    }
    numbers.set(id, number);
  }
  return (id, user) => {
    const number = numbers.get(id);
    if (number !== undefined) return number;
    throw new InputError({
      problem: `${user} names the ingress ${JSON.stringify(id)}, which is not in the deployment`,
      advice: 'Correct the name, or add the ingress.',
    });
  };
}
