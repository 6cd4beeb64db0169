# Deploys whose own words say production: the rule release.deploy. docs/irreversible.md gives the grammar.
# Where only a tool's settings choose the target, nothing asks.

- run:
    - vercel|vc --prod|--production $
    - vercel|vc deploy|redeploy|.|./*|../*|/*|dist|out --prod|--production
    - vercel|vc --target=production $
    - vercel|vc deploy|redeploy --target=production
    - vercel|vc promote
    - netlify|netlify-cli|ntl deploy -p|--prod|--prod-if-unlocked
    - eas|deployctl|deno|blitz|genezio deploy --prod|--production
    - eas update --branch|--channel=prod|production|live|prod-*|*-prod|production-*|*-production
    - shopify theme push -a|-l|-p|--allow-live|--live|--publish
    - shopify theme publish
    - serverless|sls|sst|arc|chalice deploy -s|--stage=prod|production|live|prod-*|*-prod|production-*|*-production
    - arc deploy --production
    - wrangler ... deploy|publish -e|--env|--branch=prod|production|live|prod-*|*-prod|production-*|*-production
    - firebase|firebase-tools deploy -P|--project=prod|production|live|prod-*|*-prod|production-*|*-production
    - fly|flyctl deploy -a|--app|-c|--config=prod|production|live|prod-*|*-prod|production-*|*-production|*.prod.toml|*.production.toml
    - railway up|redeploy -e|--environment=prod|production|live|prod-*|*-prod|production-*|*-production
    - kamal deploy|redeploy -d|--destination=prod|production|live|prod-*|*-prod|production-*|*-production
    - cap|mina prod|production|live|prod-*|*-prod|production-*|*-production deploy
    - dep|eb|vapor|zappa|cdk|aws-cdk deploy|update ... prod|production|live|prod-*|*-prod|production-*|*-production|prod*stack|prod/*
    - cdk|aws-cdk|sam deploy --profile|--config-env|--stack-name=prod|production|live|prod-*|*-prod|production-*|*-production
    - copilot ... deploy -e|--env=prod|production|live|prod-*|*-prod|production-*|*-production
    - azd up|deploy -e|--environment=prod|production|live|prod-*|*-prod|production-*|*-production
    - gcloud app|run|functions deploy --project=prod|production|live|prod-*|*-prod|production-*|*-production
    - gcloud run|functions deploy prod|production|live|prod-*|*-prod|production-*|*-production
    - helm upgrade|install -n|--namespace|--kube-context=prod|production|live|prod-*|*-prod|production-*|*-production
    - helmfile apply|sync -e|--environment=prod|production|live|prod-*|*-prod|production-*|*-production
    - kubectl|oc apply -n|--namespace|--context=prod|production|live|prod-*|*-prod|production-*|*-production
    - skaffold run|deploy -p|--profile=prod|production|live|prod-*|*-prod|production-*|*-production
    - pulumi up|update -s|--stack=prod|production|live|prod-*|*-prod|production-*|*-production|*/prod|*/production
    - ansible-playbook -i|--inventory=prod|production|live|prod-*|*-prod|production-*|*-production|*/prod|*/production|prod.*|production.*|*/prod.*|*/production.*|*/prod/*|*/production/*
    - heroku pipelines:promote -t|--to=prod|production|live|prod-*|*-prod|production-*|*-production
    - heroku container:release -a|--app=prod|production|live|prod-*|*-prod|production-*|*-production
  unless:
    [--check|--syntax-check|--list-hosts|--list-tasks|--skip-domain|--build-only, promote status, -i|--inventory -C]
  unlessAsked: deploy-production
  does: &does changes what runs in production, where users meet it at once
  instead: &instead Deploy a preview or to staging, and let the user confirm production.
  stops:
    - vercel --prod
    - npx netlify deploy --prod --dir dist
    - npx wrangler deploy --env production
    - bundle exec cap production deploy
    - helm upgrade --install shop ./chart -n prod
  passes:
    - vercel
    - vercel pull --environment=production
    - vercel ls --prod
    - netlify deploy --dir dist
    - npx wrangler deploy --env production --dry-run
    - npx sst deploy --stage preprod
    - kubectl get pods -n prod

# Everyday programs have an entry of their own, so that a call of theirs need not read the long one.
- run:
    - git push prod|production|live|prod-*|*-prod|production-*|*-production|heroku-prod*
    - npm|pnpm|yarn|bun run deploy[:_-]prod|deploy[:_-]production|deploy[:_-]live
    - pnpm|yarn|bun|make|just|task deploy[:_-]prod|deploy[:_-]production|deploy[:_-]live
    - make|just|task deploy prod|production|*ENV*?prod|*ENV*?production|STAGE?prod|STAGE?production
    - deploy|deploy.sh prod|production
    - deploy|deploy.sh --prod|--production
    - deploy|deploy.sh -e|--env|--stage=prod|production
    - sh|bash|zsh deploy.sh|*/deploy.sh prod|production
  unless: [-n|--just-print]
  unlessAsked: deploy-production
  does: *does
  instead: *instead
  stops:
    [
      npm run deploy:prod,
      ./deploy.sh production,
      bash bin/deploy.sh prod,
      make deploy ENV=prod,
      git push production main,
    ]
  passes: [npm run build:prod, git push origin fix/prod, make -n deploy-prod, bash -n deploy.sh]
